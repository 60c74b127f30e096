#include "ui/window/view_pane.hpp"

#include "core/defaults/following.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/text/catalogue.hpp"
#include "core/views/advice.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_view.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/remedy_bar.hpp"
#include "ui/controls/tab_strip.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/teaching/working_page.hpp"
#include "ui/typeset/text_pane.hpp"
#include "ui/window/view_tools.hpp"

#include <QBoxLayout>

#include <algorithm>
#include <utility>

namespace leadlag {

namespace {

/// A projected lesson has words of its own, and its plot needs the room. It keeps the warnings, and where the table is
/// the result, the rows of what is plotted.
Figure footerOf(const Figure& figure, bool brief, bool tableIsResult) {
    Figure footer{.table = {figure.table.headings}, .notes = figure.notes};
    for (std::size_t row = 0; row < figure.rowInks.size(); ++row) {
        if (!brief ||
            (tableIsResult && std::ranges::count(figure.panels[0].series, figure.rowInks[row], &Series::ink) > 0)) {
            footer.table.rows.push_back(figure.table.rows[row]);
            footer.rowInks.push_back(figure.rowInks[row]);
        }
    }
    std::erase_if(footer.notes, [brief](const Note& note) { return brief && !note.warning; });
    return footer;
}

/// The working page has no plot of its own.
std::string plotBehind(const std::string& view) {
    return view == workingPageName ? "response" : view;
}

View::Offers offersOf(const std::string& view) {
    return view == workingPageName || view.empty() ? View::Offers() : viewNamed(view).offers;
}

/// An end that is the log's own is left open, so that the plot's margins are not shaded.
std::optional<Range> stretchShownIn(const std::string& view, const Scenario& scenario) {
    if (!offersOf(view).dragChoosesStretch || !scenario.fit || !scenario.fit->table) {
        return std::nullopt;
    }
    const Range whole{0, scenario.fit->table->log->times.back()};
    const Range stretch = scenario.fit->options.stretch.value_or(whole);
    return Range{stretch.low > whole.low ? stretch.low : -infinity,
                 stretch.high < whole.high ? stretch.high : infinity};
}

ControlGroup::Selector controlsOfView(const Stage& stage) {
    return [&stage](std::vector<Control>& controls) {
        std::erase_if(controls, [group = offersOf(stage.view()).controls](const Control& control) {
            return control.group != group;
        });
    };
}

std::vector<Remedy> remediesOf(const Figure& figure) {
    constexpr std::size_t mostThatFit = 2;
    std::vector<Remedy> remedies;
    for (const Note& note : figure.notes) {
        if (note.remedy && std::ranges::count(remedies, note.remedy->label, &Remedy::label) == 0) {
            remedies.push_back(*note.remedy);
        }
    }
    for (std::size_t i = 0; i < figure.suggestions.size() && remedies.size() < mostThatFit; ++i) {
        remedies.push_back(figure.suggestions[i]);
    }
    return remedies;
}

} // namespace

ViewPane::ViewPane(Document& document, Stage& stage, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage),
      tabs_(new TabStrip("View", [&stage](const std::string& name) { stage.setView(name); })), sheet_(new QWidget),
      plot_(new LivePlot), footer_(new TextPane("Results", {12, 2, 10, 4})), remedies_(new RemedyBar(document)),
      working_(new WorkingPage(stage)), controls_(new ControlGroup(document, stage, controlsOfView(stage), 3)),
      tools_(new ViewTools(document, stage)),
      painter_([this](Background<Drawn>::Outcome outcome) { present(std::move(outcome)); }) {
    addTabs();
    sheet_->setAutoFillBackground(true);
    sheet_->setBackgroundRole(QPalette::Base);
    auto* onSheet = new QVBoxLayout(sheet_);
    onSheet->addWidget(plot_, 1);
    onSheet->addWidget(footer_);
    onSheet->addWidget(remedies_);
    auto* column = new QVBoxLayout(this);
    column->addWidget(tabs_);
    column->addWidget(sheet_, 1);
    column->addWidget(working_, 1);
    column->addWidget(controls_);
    column->addWidget(tools_);
    for (QLayout* layout : {onSheet, column}) {
        layout->setContentsMargins({});
        layout->setSpacing(0);
    }
    controls_->layout()->setContentsMargins(8, 6, 8, 0);
    controls_->wrapWhenNarrow();
    setMinimumWidth(fontMetrics().horizontalAdvance('0') * 47); // the side panels give way first
    forgetZoomsOfOtherWork();
    connectPlot();

    cancelDelay_.setSingleShot(true);
    cancelDelay_.setInterval(120);
    connect(&cancelDelay_, &QTimer::timeout, this, &ViewPane::catchUp);
    slowTimer_.setSingleShot(true);
    slowTimer_.setInterval(300);
    connect(&slowTimer_, &QTimer::timeout, this, [this] {
        slow_ = true;
        showStaleness();
    });
    connect(&document, &Document::changed, this, [this] {
        forgetZoomsOfOtherWork();
        if (document_.dragging()) {
            request(); // the worker can draw while the other panes catch up
        } else {
            requestSoon();
        }
    });
    connect(&document, &Document::replaced, &stage, &Stage::forgetZooms);
    connect(&document, &Document::draggingChanged, this, &ViewPane::hold);
    connect(&document, &Document::problemChanged, this, &ViewPane::showStaleness);
    connect(&stage, &Stage::viewChanged, this, &ViewPane::showMode);
    connect(&stage, &Stage::modeChanged, this, [this] {
        stepAxes_.refit();
        showMode();
    });
    connect(&stage, &Stage::nudged, this, [this](int steps) {
        if (stage_.view() == workingPageName && stage_.step() != nullptr && stage_.step()->controls.empty()) {
            working_->verticalScrollBar()->setValue(working_->verticalScrollBar()->value() -
                                                    steps * working_->height() / 3);
        }
    });
    showMode();
}

// The fit's tab is there only with a log, and comes last so that the others never move.
void ViewPane::addTabs() {
    std::vector<std::string_view> usual{workingPageName};
    for (const View& view : views()) {
        tabs_->add(view.name, view.label);
        usual.push_back(view.name);
    }
    tabs_->add(workingPageName, "Working");
    tabs_->add(fitViewName, viewNamed(fitViewName).label);
    const auto showTabs = [this, usual, hadLog = std::optional<bool>()]() mutable {
        if (const bool hasLog = document_.scenario().fit.has_value(); std::exchange(hadLog, hasLog) != hasLog) {
            std::vector<std::string_view> names = usual;
            if (hasLog) {
                names.push_back(fitViewName);
            }
            tabs_->showOnly(names);
            tabs_->select(stage_.view());
        }
    };
    connect(&document_, &Document::changed, this, showTabs);
    tabs_->showOnly(usual);
}

void ViewPane::placeAbovePlot(QWidget* banner) {
    static_cast<QVBoxLayout*>(layout())->insertWidget(layout()->indexOf(sheet_), banner);
}

void ViewPane::connectPlot() {
    const auto click = [this](QPointF value) {
        if (const std::string_view name = offersOf(shownView_).clickSets; !name.empty()) {
            const std::vector<Control> controls = controlsOf(document_.scenario());
            const Control& control = findNamed(controls, name, "control");
            document_.tryEdit({"change of " + qText(control.description), this},
                              [&](Scenario& s) { control.set(s, control.snap(s, roundToDigits(value.x(), 3))); });
        }
    };
    const auto grab = [this](bool dragging) {
        grabbed_ = document_.scenario().entry;
        // A stale plot's handles belong to another system.
        document_.setDragging(dragging && !busy() && document_.problem().isEmpty());
    };
    const auto move = [this](const RootHandle& handle, std::complex<double> to) {
        try {
            if (document_.dragging()) {
                document_.edit({handle.pole ? "move of a pole" : "move of a zero", this},
                               [&](Scenario& s) { s.entry = withRootDragged(grabbed_, handle, to); });
            }
        } catch (const Error& error) {
            document_.setResultProblem(qText(error.what()));
        }
    };
    const auto accept = [this](const Remedy& offer) { document_.tryEdit({"change offered on the plot"}, offer.apply); };
    const auto choose = [this](Range stretch) {
        document_.tryEdit({"change of the stretch"}, [stretch](Scenario& s) {
            if (s.fit && s.fit->table) {
                const double end = s.fit->table->log->times.back();
                chooseStretch(*s.fit, {stretch.low, std::min(stretch.high, end)}, end);
            }
        });
        plot_->setStretch(stretchShownIn(shownView_, document_.scenario())); // the picture may take a while
    };
    plot_->setHandlers(
        {[this](const Ranges& ranges) { zoom(ranges); }, [this] { requestSoon(); }, click, grab, move, accept, choose});
}

void ViewPane::showEvent(QShowEvent* /*event*/) {
    request();
}

void ViewPane::showMode() {
    const std::string& view = stage_.view();
    const bool bare = stage_.projectsLesson();
    tabs_->select(view);
    tabs_->setVisible(!bare);
    tools_->setVisible(!bare);
    sheet_->setVisible(view != workingPageName);
    working_->setVisible(view == workingPageName);
    controls_->setVisible(offersOf(view).controls && !stage_.projector());
    requestSoon();
}

// Another recording or another kind of system has its own scales, on which an earlier zoom would show nothing.
void ViewPane::forgetZoomsOfOtherWork() {
    const Scenario& scenario = document_.scenario();
    const Subject now{scenario.input.isRecording() ? scenario.input.recording.get() : nullptr, scenario.entry.form,
                      scenario.entry.text, scenario.model()};
    const bool pasted = now.text != subject_.text && document_.lastSource() == nullptr;
    const bool otherSystem = (now.form != subject_.form || pasted) && now.model != subject_.model;
    if (now.rows != subject_.rows || (otherSystem && !document_.dragging())) {
        stage_.forgetZooms();
    }
    subject_ = now;
}

void ViewPane::hold(bool dragging) {
    footer_->setHeld(dragging);
    held_ = dragging && shownView_ == stage_.view() ? plot_->shownRanges() : Ranges{};
    heldDuration_ =
        dragging && !document_.scenario().duration ? std::optional(durationOf(document_.scenario())) : std::nullopt;
    if (!dragging) {
        requestSoon();
    }
}

void ViewPane::fit() {
    zoom({});
}

void ViewPane::zoom(const Ranges& ranges) {
    Ranges zoomed = ranges.empty() ? Ranges() : stage_.zoom(shownView_);
    for (const auto& [id, range] : ranges) {
        zoomed[id] = range;
    }
    if (ranges.empty()) {
        stepAxes_.refit();
    }
    stage_.setZoom(shownView_, zoomed);
    plot_->setRanges(this->ranges(shownView_));
    requestSoon();
}

ViewPane::Ranges ViewPane::ranges(const std::string& view) const {
    Ranges all = view == shownView_ ? held_ : Ranges{};
    all.merge(stage_.zoom(view));
    if (view == shownView_) {
        all.insert(stepAxes_.ranges().begin(), stepAxes_.ranges().end());
    }
    return all;
}

ViewRequest ViewPane::viewRequest(const std::string& view) const {
    ViewRequest request{.scenario = document_.scenario(),
                        .columns = static_cast<std::size_t>(plot_->width() / plot_->theme().scale),
                        .focus = stage_.focus(),
                        .hurried = document_.dragging(),
                        .inLesson = stage_.step() != nullptr};
    Scenario& scenario = request.scenario;
    const std::optional<double>& duration = stepAxes_.duration() ? stepAxes_.duration() : heldDuration_;
    if (duration && !scenario.duration && !scenario.input.isRecording()) {
        scenario.duration = std::min(*duration, scenario.sampling.dt * maxAutomaticSamples);
    }
    const Ranges chosen = ranges(view);
    if (const auto across = chosen.find(viewNamed(view).firstAxis(scenario).id); across != chosen.end()) {
        request.window = across->second;
    }
    return request;
}

PictureRequest ViewPane::picture() const {
    const std::string view = plotBehind(stage_.view());
    return {&viewNamed(view), viewRequest(view), ranges(view), stage_.view() == workingPageName};
}

// One edit can change the scenario, the view and the layout together; they are drawn once.
void ViewPane::requestSoon() {
    if (!std::exchange(queued_, true)) {
        QMetaObject::invokeMethod(this, &ViewPane::request, Qt::QueuedConnection);
    }
}

void ViewPane::request() {
    queued_ = false;
    // Cancelling at every move would leave the plot frozen for the whole drag, so young work is left to finish.
    deferred_ = painter_.busy() && document_.dragging() && cancelDelay_.isActive();
    if (deferred_ || !isVisible()) {
        return;
    }
    cancelDelay_.start();
    if (!slowTimer_.isActive()) {
        slowTimer_.start();
    }
    const std::string view = stage_.view();
    if (view != shownView_) {
        stepAxes_.refit();
    }
    stepAxes_.prepareFor(document_.scenario());
    ViewRequest request = viewRequest(plotBehind(view));
    request.inWindow = true;
    painter_.run([this, view, request = std::move(request)](Cancellation cancellation) {
        context_.cancellation = cancellation;
        if (view != workingPageName) {
            return Drawn{view, viewNamed(view).draw(request, context_)};
        }
        auto working = workingOf(request.scenario); // first: if it threw after the {}, GCC 12 would destroy that twice
        if (const std::optional<Note> warning = warningOfMethod(request)) {
            working.insert(working.begin() + 1, {WorkingLine::Kind::prose, "Warning: " + warning->text});
        }
        return Drawn{view, {}, std::move(working)};
    });
}

void ViewPane::catchUp() {
    if (deferred_) {
        requestSoon();
    }
}

void ViewPane::present(Background<Drawn>::Outcome outcome) {
    catchUp();
    if (const std::optional<LogFit>& fit = document_.scenario().fit;
        stage_.view() != fitViewName || !fit || isUpToDate(*fit)) { // or there is more to come
        slowTimer_.stop();
        slow_ = false;
    }
    std::vector<Remedy> remedies;
    if (outcome.remedy) {
        remedies.push_back(*outcome.remedy);
    } else if (outcome.value && stage_.step() == nullptr) { // a lesson shows a fault on purpose
        remedies = remediesOf(outcome.value->figure);
    }
    remedies_->offer(std::move(remedies));
    if (outcome.value && outcome.value->view == workingPageName) {
        working_->setLines(std::move(outcome.value->working));
    } else if (outcome.value || shownView_ != stage_.view()) { // another view's old plot would only mislead
        Drawn drawn = std::move(outcome.value).value_or(Drawn{stage_.view()});
        shownView_ = drawn.view;
        allPanels_ = axisNamesOf(drawn.figure.panels, &Panel::y);
        drawn.figure = withPanels(std::move(drawn.figure), stage_.panels());
        warnOfUnusableRanges(drawn.figure, stage_.zoom(shownView_));
        allSeries_ = seriesNamesOf(drawn.figure.panels);
        const bool brief = stage_.projectsLesson() && !stage_.focus();
        std::vector<std::string> hidden = stage_.hidden();
        if (brief) {
            hidden.emplace_back(names::tableMarks.id);
        }
        drawn.figure = withoutSeries(std::move(drawn.figure), hidden);
        if (stepAxes_.cover(drawn.figure)) {
            requestSoon();
        }
        Figure footer = footerOf(drawn.figure, brief, offersOf(shownView_).tableIsResult);
        plot_->setStretch(stretchShownIn(shownView_, document_.scenario()));
        plot_->setFigure(std::move(drawn.figure));
        footer_->setContent([this, text = std::move(footer)](TextBlock& block) {
            block.addFooter(text, plot_->roomForFooter(sheet_->height()));
        });
        plot_->setRanges(ranges(shownView_));
    }
    tools_->describeView(plot_->figure().samples, stage_.view() == shownView_ && !stage_.zoom(shownView_).empty());
    document_.setResultProblem(outcome.failure);
    showStaleness();
}

void ViewPane::showStaleness() {
    const QString problem = document_.problem();
    plot_->setStale(problem.isEmpty() && slow_ ? "Computing…" : problem, !problem.isEmpty());
    working_->setStale(problem);
    footer_->setEnabled(problem.isEmpty() && !slow_);
    remedies_->setEnabled(!document_.hasEntryProblem() && !slow_);
}

} // namespace leadlag
