#include "ui/model/draft.hpp"

#include "core/teaching/lessons/lesson_writer.hpp"
#include "core/text/strings.hpp"
#include "core/views/system/step_through.hpp"
#include "core/views/view.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

void dropMissingControls(LessonStep& step) {
    const std::vector<Control> controls = controlsOf(step.scenario);
    const auto missing = [&](const std::string& name) {
        return std::ranges::count(controls, name, &Control::name) == 0;
    };
    std::erase_if(step.controls, missing);
    std::erase_if(step.ranges, [&](const auto& range) { return missing(range.first); });
}

/// Refused here and now, since one step that cannot be saved would keep the whole lesson from being saved.
LessonStep fitToSave(LessonStep step) {
    step.scenario = selfContained(step.scenario);
    const std::string refusal = "A lesson cannot hold what is on screen: ";
    try {
        (void)lessonText({"", {step}}, Wording::asTyped);
    } catch (const StepError& error) {
        throw Error(refusal + error.reason());
    } catch (const Error& error) {
        throw Error(refusal + error.what());
    }
    return step;
}

} // namespace

class Draft::Command : public QUndoCommand {
public:
    Command(Draft& draft, const QString& name, State after, bool sameScene)
        : QUndoCommand(name), draft_(draft), before_(draft.state_), after_(std::move(after)), sameScene_(sameScene) {}

    void undo() override { draft_.apply(before_, false); }
    void redo() override { draft_.apply(after_, sameScene_ && !std::exchange(done_, true)); }
    [[nodiscard]] int id() const override { return sameScene_ ? 1 : -1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = *static_cast<const Command*>(command);
        const bool continues = next.text() == text() && next.before_.index == after_.index;
        if (continues) {
            after_ = next.after_;
        }
        return continues;
    }

private:
    Draft& draft_;
    State before_;
    State after_;
    bool sameScene_;
    bool done_ = false;
};

Draft::Draft(Document& document, Stage& stage) : document_(document), stage_(stage) {
    connect(&stage, &Stage::modeChanged, this, [this] { // the lesson's own keys and buttons move through it too
        if (stage_.showsDraft() && std::exchange(state_.index, stage_.stepIndex()) != stage_.stepIndex()) {
            emit changed();
        }
    });
    watchForLooseChanges();
}

void Draft::watchForLooseChanges() {
    connect(&document_, &Document::changed, this, [this] {
        if (!stage_.projector()) {
            const bool edited = stage_.showsDraft() && document_.scenario() != stage_.step()->scenario &&
                                document_.history().canUndo(); // not merely given the rows of a recording
            loose_ = edited ? std::optional(document_.scenario()) : std::nullopt;
        }
    });
    connect(&document_, &Document::replaced, this, [this] {
        if (const std::optional<Scenario> loose = std::exchange(loose_, std::nullopt)) {
            emit looseChangesLeft(*loose, state_.index);
        }
    });
}

void Draft::open(const Lesson& lesson, const QString& path, bool modified) {
    loose_.reset();
    if (stage_.showsDraft()) {
        stage_.leaveLesson();
    }
    history_.clear();
    state_ = {lesson};
    path_ = path;
    saved_ = modified ? std::nullopt : std::optional(lesson);
    emit changed();
}

void Draft::markSaved(const QString& path) {
    path_ = path;
    saved_ = state_.lesson;
    emit changed();
}

void Draft::show(std::size_t index) {
    stage_.startDraft(state_.lesson, std::min(index, state_.lesson.steps.size() - 1));
}

LessonStep Draft::onScreen(LessonStep step) const {
    const FigureSettings figure = step.scenario.figure; // how pictures are exported is no part of what a step shows
    step.scenario = document_.scenario();
    step.scenario.figure = figure;
    step.view = stage_.view();
    const bool working = step.view == workingPageName;
    const bool steps = !working && viewNamed(step.view).offers.stepThrough && canStepThrough(step.scenario);
    step.focus = steps ? stage_.focus() : std::nullopt;
    step.zoom = stage_.zoom(step.view);
    step.panels = stage_.panels();
    step.hidden = stage_.hidden();
    step.unfold = working ? stage_.unfolded() : std::vector<std::string>();
    const bool showsNoTable = stage_.step() != nullptr && stage_.step()->table.empty();
    step.table = showsNoTable && stage_.table() == Stage::usualTable ? "" : stage_.table();
    dropMissingControls(step);
    return step;
}

bool Draft::screenDiffers() const {
    return stage_.showsDraft() && onScreen(step()) != step();
}

void Draft::addStep() {
    if (state_.lesson.steps.size() == maxLessonSteps) {
        throw Error("A lesson can have at most " + std::to_string(maxLessonSteps) + " steps.");
    }
    LessonStep added;
    if (const LessonStep* shown = stage_.step()) {
        added.controls = shown->controls;
        added.ranges = shown->ranges;
    }
    added = fitToSave(onScreen(added));
    State after = state_;
    std::vector<LessonStep>& steps = after.lesson.steps;
    after.index = stage_.showsDraft() ? state_.index + 1 : steps.size();
    steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(after.index), added);
    loose_.reset();
    if (exists()) {
        push("adding of a step", std::move(after), false);
    } else { // undoing the first step would leave nothing to show
        apply(after, false);
    }
}

void Draft::updateStep() {
    State after = state_;
    LessonStep& updated = after.lesson.steps.at(after.index);
    updated = fitToSave(onScreen(updated));
    loose_.reset();
    push("update of a step", std::move(after), false);
}

void Draft::moveStep(int places) {
    State after = state_;
    after.index += static_cast<std::size_t>(places);
    if (after.index < after.lesson.steps.size()) { // before 0 wraps round
        std::swap(after.lesson.steps[after.index], after.lesson.steps[state_.index]);
        push("move of a step", std::move(after), true);
    }
}

void Draft::removeStep() {
    State after = state_;
    if (std::vector<LessonStep>& steps = after.lesson.steps; steps.size() > 1) {
        steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(after.index));
        after.index = std::min(after.index, steps.size() - 1);
        push("removal of a step", std::move(after), false);
    }
}

void Draft::editStep(const QString& name, const std::function<void(LessonStep&)>& change) {
    State after = state_;
    change(after.lesson.steps.at(after.index));
    if (after.lesson.steps[after.index] != step()) {
        push(name, std::move(after), true);
    }
}

void Draft::setTitle(const std::string& title) {
    State after = state_;
    after.lesson.title = title;
    push("change of the lesson's title", std::move(after), true);
}

void Draft::push(const QString& name, State after, bool sameScene) {
    history_.push(new Command(*this, name, std::move(after), sameScene));
}

void Draft::apply(const State& state, bool sameScene) {
    if (sameScene && stage_.showsDraft()) {
        state_ = state;
        stage_.reviseDraft(state.lesson, state.index);
    } else {
        state_.lesson = state.lesson;
        state_.index = std::min(state_.index, state.lesson.steps.size() - 1);
        show(state.index);
    }
    emit changed();
}

} // namespace leadlag
