#include "ui/teaching/slider_picker.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/model/draft.hpp"
#include "ui/model/theme.hpp"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QToolButton>

#include <algorithm>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

std::optional<Range> typedRange(const Control& control, const QString& low, const QString& high) {
    if (low.isEmpty() && high.isEmpty()) {
        return std::nullopt;
    }
    if (low.isEmpty() || high.isEmpty()) {
        throw Error("Give both ends of the slider's range, or neither.");
    }
    const double from = parseQuantity(low.toStdString(), control.rule.unit);
    const Range range{from, parseQuantity(high.toStdString(), control.rule.unit)};
    checkSliderRange(control, range);
    return range;
}

std::string outlineOfSliders(const Draft& draft) {
    std::vector<std::string> parts = draft.step().controls;
    parts.push_back(std::to_string(draft.index()));
    for (const auto& [name, range] : draft.step().ranges) {
        parts.insert(parts.end(), {name, exactText(range.low), exactText(range.high)});
    }
    return joined(parts, " ");
}

} // namespace

SliderPicker::SliderPicker(Draft& draft, std::function<void()> problemChanged)
    : draft_(draft), problemChanged_(std::move(problemChanged)) {
    adder_ = new ChoiceBox("Add a slider", [this](const std::string& name) {
        if (name.empty()) {
            return;
        }
        draft_.editStep(qText("adding of the slider " + name),
                        [&](LessonStep& step) { step.controls.push_back(name); });
    });
    adder_->setToolTip("The projector shows these sliders, and ↑ and ↓ move the first");
    adder_->setPicksOnlyWhenOpen();
    adder_->view()->setMinimumWidth(fontMetrics().averageCharWidth() * 50);
    setAccessibleName("The step's sliders");
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

QWidget* SliderPicker::adder() const {
    return adder_;
}

void SliderPicker::refresh() {
    const LessonStep& step = draft_.step();
    adder_->clear();
    adder_->add("", "Add a slider…");
    for (const Control& control : controlsOf(step.scenario)) {
        if (std::ranges::count(step.controls, control.name) == 0) {
            adder_->add(control.name, control.symbol + "   " + control.description);
        }
    }
    if (const std::string outline = outlineOfSliders(draft_); std::exchange(shown_, outline) != outline && !typing_) {
        rebuild();
    }
}

void SliderPicker::rebuild() {
    if (QWidget* old = takeWidget()) {
        old->deleteLater(); // one of its buttons may be the cause
    }
    rows_.clear();
    auto* list = new QWidget;
    auto* column = new QVBoxLayout(list);
    column->setContentsMargins({});
    column->setSpacing(2);
    const std::vector<Control> controls = controlsOf(draft_.step().scenario);
    for (const std::string& name : draft_.step().controls) {
        column->addWidget(newRow(findNamed(controls, name, "control")));
    }
    column->addStretch();
    setWidget(list);
}

QWidget* SliderPicker::newRow(const Control& control) {
    const QString name = qText(control.name);
    auto* widget = new QWidget;
    auto* line = new QHBoxLayout(widget);
    line->setContentsMargins(2, 0, 0, 0);
    line->setSpacing(4);
    auto* symbol = new QLabel(qText(control.owner + control.symbol));
    symbol->setTextFormat(Qt::PlainText);
    symbol->setToolTip(qText(control.description));
    line->addWidget(symbol, 1);
    const auto range = draft_.step().ranges.find(control.name);
    const auto addEnd = [&](const QString& which, double Range::*end) {
        auto* field = new QLineEdit(range == draft_.step().ranges.end() ? "" : qText(exactText(range->second.*end)));
        field->setObjectName(name + ' ' + which);
        field->setAccessibleName("The slider " + name + " runs " + which);
        field->setPlaceholderText(which);
        field->setFixedWidth(fontMetrics().horizontalAdvance('0') * 9);
        field->setEnabled(control.rule.choices.empty());
        connect(field, &QLineEdit::textEdited, this, [this, row = rows_.size()] { takeRange(rows_.at(row)); });
        line->addWidget(field);
        return field;
    };
    QLineEdit* low = addEnd("from", &Range::low);
    QLineEdit* high = addEnd("to", &Range::high);
    rows_.push_back({control, low, high});
    auto* remove = new QToolButton;
    remove->setText("✕");
    remove->setObjectName("remove slider " + name);
    remove->setAccessibleName("Remove the slider " + name);
    remove->setAutoRaise(true);
    connect(remove, &QToolButton::clicked, this, [this, removed = control.name] {
        adder_->setFocus();
        draft_.editStep(qText("removal of the slider " + removed), [&](LessonStep& step) {
            std::erase(step.controls, removed);
            step.ranges.erase(removed);
        });
    });
    line->addWidget(remove);
    return widget;
}

void SliderPicker::takeRange(Row& row) {
    const QScopedValueRollback typing(typing_, true);
    row.problem.clear();
    try {
        const std::optional<Range> range = typedRange(row.control, row.low->text(), row.high->text());
        draft_.editStep(qText("change of the range of " + row.control.name), [&](LessonStep& step) {
            step.ranges.erase(row.control.name);
            if (range) {
                step.ranges[row.control.name] = *range;
            }
        });
    } catch (const Error& error) {
        row.problem = qText(error.what());
    }
    QPalette marked;
    if (!row.problem.isEmpty()) {
        marked.setColor(QPalette::Text, Theme::of(*this).warning);
    }
    row.low->setPalette(marked);
    row.high->setPalette(marked);
    problemChanged_();
}

QString SliderPicker::problem() const {
    const auto marked = std::ranges::find_if(rows_, [](const Row& row) { return !row.problem.isEmpty(); });
    return marked == rows_.end() ? QString() : marked->problem;
}

void SliderPicker::goToProblem() {
    for (const Row& row : rows_) {
        if (!row.problem.isEmpty()) {
            ensureWidgetVisible(row.low);
            row.low->setFocus();
            return;
        }
    }
}

} // namespace leadlag
