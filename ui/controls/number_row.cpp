#include "ui/controls/number_row.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/text/strings.hpp"
#include "ui/controls/symbol_label.hpp"
#include "ui/controls/trailing_edit.hpp"
#include "ui/model/text.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QKeyEvent>
#include <QLineEdit>
#include <QSlider>
#include <QStyle>

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

int stepsFor(int key, bool onSlider) {
    switch (key) {
    case Qt::Key_Up:
        return 1;
    case Qt::Key_Down:
        return -1;
    case Qt::Key_PageUp:
        return 5;
    case Qt::Key_PageDown:
        return -5;
    case Qt::Key_Right:
        return onSlider ? 1 : 0;
    case Qt::Key_Left:
        return onSlider ? -1 : 0;
    default:
        return 0;
    }
}

bool pastesSystem(const QKeyEvent& key, Unit unit) {
    if (!key.matches(QKeySequence::Paste)) {
        return false;
    }
    const std::string text = QApplication::clipboard()->text().toStdString();
    try {
        (void)parseQuantity(text, unit); // "5 s" is a period
        return false;
    } catch (const Error&) {
        return looksLikeSystem(text);
    }
}

SliderScale usualScaleOf(const Control& control) {
    const Parameter& rule = control.rule;
    return control.sliderEnds[0].empty() ? SliderScale(rule) : SliderScale(rule, {rule.sliderLow, rule.sliderHigh});
}

} // namespace

NumberRow::NumberRow(Document& document, const Control& control, const QString& namePrefix, QWidget* parent)
    : EntryRow(document, namePrefix + qText(control.name), parent), control_(control), scale_(usualScaleOf(control)),
      symbol_(new SymbolLabel(control.symbol, this)), slider_(new QSlider(Qt::Horizontal, this)) {
    setDescription(qText(control.description));
    setToolTip(qText(control.description));
    slider_->setObjectName(field().objectName());
    slider_->setAccessibleName(qText(control.description));
    slider_->setRange(0, SliderScale::positions);
    slider_->setMinimumWidth(40);
    slider_->installEventFilter(this);
    layOut();
    connect(slider_, &QSlider::valueChanged, this,
            [this](int position) { setValue(control_.snap(this->document().scenario(), scale_.valueAt(position))); });
    fitToFont();
    NumberRow::refresh(control);
    showValue();
}

NumberRow::~NumberRow() = default;

void NumberRow::layOut() {
    line().addWidget(symbol_);
    line().addWidget(&field());
    if (control_.sliderEnds[0].empty()) {
        line().addWidget(slider_, 1);
        return;
    }
    line().addStretch();
    auto* ends = new QHBoxLayout;
    ends->setContentsMargins(0, 5, 0, 0);
    ends->setSpacing(6);
    addLine(ends);
    for (const std::string_view end : control_.sliderEnds) {
        ends->addWidget(new QLabel(qText(end)));
    }
    ends->insertWidget(1, slider_, 1);
    slider_->setAccessibleDescription("From " + qText(control_.sliderEnds[0]) + " to " + qText(control_.sliderEnds[1]));
}

void NumberRow::fitToFont() {
    field().setFixedWidth(fontMetrics().horizontalAdvance("≈0.00000 Hz") + 10);
}

// An automatic value is the field's placeholder. In the usual grey it would look disabled.
void NumberRow::styleField() {
    QPalette colours;
    if (showsAutomatic_) {
        colours.setColor(QPalette::PlaceholderText, palette().color(QPalette::Link));
    }
    if (palette().color(QPalette::PlaceholderText) != colours.color(QPalette::PlaceholderText)) {
        setPalette(colours);
    }
    QFont type;
    type.setItalic(showsAutomatic_);
    field().setFont(type);
}

void NumberRow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitToFont();
    } else if (event->type() == QEvent::PaletteChange) {
        styleField();
    }
    EntryRow::changeEvent(event);
}

void NumberRow::setEmphasised(bool emphasised) {
    symbol_->setEmphasised(emphasised);
}

double NumberRow::valueInUse() const {
    const Scenario& scenario = document().scenario();
    const std::optional<double> set = control_.get(scenario);
    return set ? *set : control_.automatic(scenario).value_or(control_.rule.sliderLow);
}

QString NumberRow::textOf(double value, bool exact) const {
    const std::string unit = control_.rule.unit == Unit::none ? "" : " " + std::string(unitSymbol(control_.rule.unit));
    QString text = qText(exactText(value) + unit);
    // A number cut off by the field's edge could lose its exponent. It is rounded, and says so, until it is edited.
    for (int digits = 8; !exact && digits > 1 && fontMetrics().horizontalAdvance(text) > field().maximumWidth() - 8;
         --digits) {
        const std::string rounded =
            control_.rule.unit == Unit::seconds ? secondsText(value, digits) : shortText(value, digits) + unit;
        text = qText((roundToDigits(value, digits) == value ? "" : "≈") + rounded);
    }
    return text;
}

void NumberRow::showValue() {
    typed_ = false;
    field().setText(shown_ ? textOf(*shown_, field().hasFocus()) : "");
    field().setCursorPosition(0);
}

void NumberRow::refresh(const Control& control) {
    const bool otherSpan =
        control.rule.sliderLow != control_.rule.sliderLow || control.rule.sliderHigh != control_.rule.sliderHigh;
    control_ = control;
    if (otherSpan && !limits_) { // that of a fit goes by its log
        scale_ = SliderScale(control_.rule);
    }
    const Scenario& scenario = document().scenario();
    const std::optional<double> value = control_.get(scenario);
    const bool differs = std::exchange(shown_, value) != value;
    const bool ownTyping = typed_ && document().lastSource() == this;
    if ((differs && !ownTyping) || (holdsBadText() && document().lastSource() == nullptr)) {
        revert();
    }
    const std::optional<double> automatic = control_.automatic && !value ? control_.automatic(scenario) : std::nullopt;
    if (std::exchange(showsAutomatic_, automatic.has_value()) != automatic.has_value()) {
        styleField();
    }
    if (control_.automatic && !value) {
        field().setPlaceholderText(automatic ? textOf(*automatic, false) : "none");
        field().setToolTip(qText(control_.description) + ": automatic, until you type a value");
    }
    if (!dragging_) {
        placeSlider();
    }
}

void NumberRow::placeSlider() {
    const QSignalBlocker quiet(slider_);
    const double value = valueInUse();
    scale_.follow(value);
    slider_->setValue(scale_.positionOf(value));
}

void NumberRow::setLimits(const std::optional<Range>& limits) {
    if (std::exchange(limits_, limits) != limits) {
        scale_ = limits ? SliderScale(control_.rule, *limits) : usualScaleOf(control_);
        placeSlider();
    }
}

void NumberRow::revert() {
    clearProblem();
    showValue();
}

void NumberRow::enter(Scenario& scenario, const std::string& text) {
    typed_ = true;
    if (control_.clear && trimmed(text).empty()) {
        control_.clear(scenario);
    } else {
        control_.set(scenario, parseQuantity(text, control_.rule.unit));
    }
}

void NumberRow::setValue(double value) {
    if (!dragging_ || typed_ || field().isModified()) { // typed text must go, even if the value stays the same
        showValue();
    }
    const auto change = [set = control_.set, value](Scenario& scenario) { set(scenario, value); };
    if (dragging_ && trailing_) {
        trailing_->request(change);
    } else {
        attempt(change);
    }
}

void NumberRow::nudge(int steps) {
    const double from = valueInUse();
    double to = from;
    // Where only some values are allowed, one step may not reach the next of them.
    for (int reach = 1; to == from && reach <= 8; ++reach) {
        to = control_.snap(document().scenario(), scale_.nudged(from, steps * reach));
    }
    setValue(to);
}

void NumberRow::beginDrag(QPoint at) {
    if (control_.slow && !trailing_) {
        trailing_ = std::make_unique<TrailingEdit>(document(), [this](const auto& change) { attempt(change); });
    }
    dragging_ = true;
    document().setDragging(true);
    // A press beside the handle brings the handle there, so that the drag can begin anywhere.
    const int handle = slider_->style()->pixelMetric(QStyle::PM_SliderLength, nullptr, slider_);
    const int travel = slider_->width() - handle;
    if (std::abs(QStyle::sliderPositionFromValue(0, SliderScale::positions, slider_->value(), travel) + handle / 2 -
                 at.x()) > handle / 2) {
        slider_->setValue(QStyle::sliderValueFromPosition(0, SliderScale::positions, at.x() - handle / 2, travel));
    }
}

void NumberRow::endDrag() {
    if (trailing_) {
        trailing_->finish();
    }
    if (std::exchange(dragging_, false)) {
        document().setDragging(false);
    }
}

void NumberRow::hideEvent(QHideEvent* /*event*/) {
    endDrag();
}

bool NumberRow::eventFilter(QObject* watched, QEvent* event) {
    const bool onSlider = watched == slider_;
    const QEvent::Type type = event->type();
    if (type == QEvent::ShortcutOverride && pastesSystem(*static_cast<QKeyEvent*>(event), control_.rule.unit)) {
        event->ignore(); // the window takes it
        return true;
    }
    if (type == QEvent::KeyPress) {
        if (const int steps = stepsFor(static_cast<QKeyEvent*>(event)->key(), onSlider); steps != 0) {
            nudge(steps);
            return true;
        }
    } else if (onSlider && (type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick)) {
        if (const auto* mouse = static_cast<QMouseEvent*>(event); mouse->button() == Qt::LeftButton) {
            beginDrag(mouse->position().toPoint());
        }
    } else if (onSlider && type == QEvent::MouseButtonRelease) {
        endDrag();
    } else if (onSlider && type == QEvent::Wheel) {
        const int turn = static_cast<QWheelEvent*>(event)->angleDelta().y();
        event->setAccepted(slider_->hasFocus()); // otherwise the wheel scrolls the panel
        if (slider_->hasFocus() && turn != 0) {
            nudge(turn > 0 ? 1 : -1);
        }
        return true;
    } else if (!onSlider && !typed_ && (type == QEvent::FocusIn || type == QEvent::FocusOut)) {
        showValue();
    }
    return EntryRow::eventFilter(watched, event);
}

} // namespace leadlag
