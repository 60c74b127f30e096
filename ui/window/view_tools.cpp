#include "ui/window/view_tools.hpp"

#include "core/discretisation/methods.hpp"
#include "core/teaching/working/working.hpp"
#include "core/views/system/step_through.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QCheckBox>
#include <QClipboard>
#include <QLabel>
#include <QMenu>
#include <QToolButton>
#include <QWidgetAction>

#include <algorithm>

namespace leadlag {

ViewTools::ViewTools(Document& document, Stage& stage, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), row_(new QHBoxLayout(this)), hint_(new QLabel) {
    row_->setContentsMargins(4, 3, 8, 3);
    row_->setSpacing(2);
    addCompareMenu();
    pin_ = addButton("Pin", "Keep the present response as a faint curve, to compare with", [this] {
        document_.edit({"pinning", this},
                       [](Scenario& s) { s.pinned = s.pinned ? std::nullopt : std::optional<Experiment>(s); });
    });
    stepThrough_ = addButton("Step through", "See each sample made from the values before it",
                             [this] { stage_.setFocus(stage_.focus() ? std::nullopt : std::optional(firstSample())); });
    back_ = addButton("◀", "Previous sample", [this] { step(-1); });
    play_ = addButton("Play", "Play one sample at a time", [this] { setPlaying(!player_.isActive()); });
    forward_ = addButton("▶", "Next sample", [this] { step(1); });
    copyLatex_ = addButton("Copy as LaTeX", "Copy the whole page, with every digit of the recurrence", [this] {
        if (!document_.entriesAreGood()) {
            return;
        }
        try {
            QApplication::clipboard()->setText(qText(workingAsLatex(workingOf(document_.scenario(), copiedDigits))));
        } catch (const Error& error) {
            document_.setResultProblem(qText(error.what()));
        }
    });
    for (QToolButton* toggle : {pin_, stepThrough_, play_}) {
        toggle->setCheckable(true);
    }
    back_->setAutoRepeat(true);
    forward_->setAutoRepeat(true);
    hint_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    hint_->setForegroundRole(QPalette::PlaceholderText);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    row_->addWidget(hint_, 1);

    player_.setInterval(600);
    connect(&player_, &QTimer::timeout, this, [this] { step(1); });
    connect(&document, &Document::changed, this, &ViewTools::refresh);
    connect(&document, &Document::problemChanged, this, &ViewTools::refresh);
    connect(&stage, &Stage::viewChanged, this, &ViewTools::refresh);
    connect(&stage, &Stage::nudged, this, &ViewTools::step);
    refresh();
}

QToolButton* ViewTools::addButton(const QString& text, const QString& tip, const std::function<void()>& act) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setObjectName(text);
    button->setToolTip(tip);
    button->setAccessibleName(text.size() > 1 ? text : tip);
    button->setAutoRaise(true);
    connect(button, &QToolButton::clicked, this, act);
    row_->addWidget(button);
    return button;
}

// Check boxes rather than menu items, so that the list stays open while several are ticked.
void ViewTools::addCompareMenu() {
    auto* menu = new QMenu(this);
    compare_ = addButton("Compare with…", "Overlay other methods",
                         [this, menu] { menu->popup(compare_->mapToGlobal(QPoint(0, -menu->sizeHint().height()))); });
    for (const MethodInfo& info : methods()) {
        const Method method = info.method;
        auto* box = new QCheckBox(qText(info.label));
        box->setObjectName(qText(info.name));
        box->setToolTip(qText(info.summary));
        auto* holder = new QWidget;
        (new QHBoxLayout(holder))->setContentsMargins(8, 3, 12, 3);
        holder->layout()->addWidget(box);
        holder->setFocusProxy(box);
        holder->setFocusPolicy(Qt::TabFocus);
        auto* action = new QWidgetAction(menu);
        action->setDefaultWidget(holder);
        menu->addAction(action);
        connect(box, &QCheckBox::clicked, this, [this, method](bool shown) {
            document_.edit({"change of comparison", this}, [=](Scenario& s) {
                std::erase(s.compare, method);
                if (shown) {
                    s.compare.push_back(method);
                }
            });
        });
        connect(menu, &QMenu::aboutToShow, box, [this, box, method] {
            box->setChecked(std::ranges::count(document_.scenario().shownMethods(), method) > 0);
            box->setEnabled(method != document_.scenario().sampling.method);
        });
    }
}

void ViewTools::describeView(std::size_t samples, bool zoomed) {
    samples_ = samples;
    zoomed_ = zoomed;
    refresh();
}

std::size_t ViewTools::firstSample() const {
    try {
        return firstWholeSample(document_.scenario());
    } catch (const Error&) { // the view says why there are no samples
        return 0;
    }
}

void ViewTools::step(int samples) {
    const std::optional<std::size_t> focus = stage_.focus();
    if (!focus || samples_ == 0) {
        return;
    }
    const std::size_t first = firstSample();
    const std::size_t last = std::max(samples_ - 1, first);
    const std::size_t next =
        std::clamp(std::clamp(*focus, first, last) + static_cast<std::size_t>(samples), first, last);
    stage_.setFocus(next);
    if (next == last) {
        setPlaying(false);
    }
}

void ViewTools::setPlaying(bool playing) {
    play_->setChecked(playing);
    playing ? player_.start() : player_.stop();
}

void ViewTools::refresh() {
    const bool working = stage_.view() == workingPageName;
    const View::Offers offers = working ? View::Offers{.compare = false} : viewNamed(stage_.view()).offers;
    const bool steps = offers.stepThrough && canStepThrough(document_.scenario());
    const bool stepping = steps && stage_.focus();
    compare_->setVisible(offers.compare);
    pin_->setVisible(offers.pin);
    pin_->setChecked(document_.scenario().pinned.has_value());
    stepThrough_->setVisible(steps);
    stepThrough_->setChecked(stepping);
    for (QToolButton* button : {back_, play_, forward_}) {
        button->setVisible(stepping);
    }
    setPlaying(stepping && player_.isActive());
    copyLatex_->setVisible(working);
    copyLatex_->setEnabled(!document_.hasEntryProblem());
    hint_->setText(zoomed_ ? "Zoomed: double-click to fit" : qText(offers.hint));
}

} // namespace leadlag
