#include "ui/model/document.hpp"

#include "core/defaults/fit_state.hpp"
#include "core/jobs/vector_state.hpp"
#include "core/tables/recording_loader.hpp"
#include "ui/model/text.hpp"

#include <utility>

namespace leadlag {

class Document::Command : public QUndoCommand {
public:
    Command(Document& document, const Edit& edit, Scenario after)
        : QUndoCommand(edit.name), document_(document), source_(edit.source), series_(edit.series),
          before_(document.scenario_), after_(std::move(after)) {}

    void undo() override { document_.apply(before_, nullptr); }
    void redo() override { document_.apply(after_, std::exchange(source_, nullptr)); }
    [[nodiscard]] int id() const override { return series_ == 0 ? -1 : series_; }

    [[nodiscard]] const Scenario& before() const { return before_; }

    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Command*>(next)->after_;
        setObsolete(after_ == before_);
        return true;
    }

private:
    Document& document_;
    const QObject* source_;
    int series_;
    Scenario before_;
    Scenario after_;
};

Document::Document(QObject* parent) : QObject(parent) {
    history_.addStack(&ownHistory_);
    history_.addStack(&lessonHistory_);
    history_.setActiveStack(&ownHistory_);
}

Document::~Document() = default;

void Document::edit(const Edit& edit, const std::function<void(Scenario&)>& change) {
    clearVectorState();
    Scenario after = scenario_;
    change(after);
    if (dragging()) {
        followPeriod(after);
    } else if (after != scenario_) {
        followSystem(after);
    }
    push(edit, std::move(after));
}

bool Document::tryEdit(const Edit& edit, const std::function<void(Scenario&)>& change) {
    try {
        this->edit(edit, change);
        return true;
    } catch (const Error& error) {
        emit refused(qText(error.what()));
        return false;
    }
}

void Document::push(const Edit& edit, Scenario after) {
    if (after != scenario_) {
        history_.activeStack()->push(
            new Command(*this, {edit.name, edit.source, dragging() ? dragSeries_ : edit.series}, std::move(after)));
    }
}

void Document::retract(const Edit& edit) {
    const QUndoStack& stack = *history_.activeStack();
    if (const auto* last = static_cast<const Command*>(stack.command(stack.index() - 1));
        last != nullptr && last->id() == edit.series) {
        push(edit, last->before());
    }
}

void Document::apply(const Scenario& scenario, const QObject* source) {
    scenario_ = scenario;
    for (const auto& [from, rows] : suppliedRows_) {
        attachRecording(scenario_, from, rows);
    }
    if (scenario_.fit) {
        adoptResults(*scenario_.fit, suppliedFit_);
    }
    lastSource_ = source;
    emit changed();
    emit fileStateChanged();
}

void Document::setDragging(bool dragging) {
    if (dragging == this->dragging()) {
        return;
    }
    if (!dragging) { // still within the drag's series, so that it undoes with it
        Scenario after = scenario_;
        followSystem(after);
        push({"drag", lastSource_}, std::move(after));
    }
    dragSeries_ = dragging ? newSeries() : 0;
    emit draggingChanged(dragging);
}

void Document::open(const Scenario& scenario, const QString& path, bool modified) {
    setDragging(false);
    putAside_.reset();
    history_.setActiveStack(&ownHistory_);
    ownHistory_.clear();
    suppliedRows_.clear();
    suppliedFit_ = {};
    path_ = path;
    saved_ = modified ? std::nullopt : std::optional(scenario);
    emit replaced();
    apply(scenario, nullptr);
}

void Document::markSaved(const QString& path) {
    path_ = path;
    saved_ = ownScenario();
    emit fileStateChanged();
}

void Document::borrow(const Scenario& scenario) {
    setDragging(false);
    putAside_ = ownScenario();
    lessonHistory_.clear();
    history_.setActiveStack(&lessonHistory_);
    emit replaced();
    apply(scenario, nullptr);
}

void Document::giveBack() {
    if (const std::optional<Scenario> own = std::exchange(putAside_, std::nullopt)) {
        setDragging(false);
        history_.setActiveStack(&ownHistory_);
        emit replaced();
        apply(*own, nullptr);
    }
}

void Document::supplyRows(const RecordingSource& source, const std::shared_ptr<const Recording>& rows) {
    suppliedRows_.emplace_back(source, rows);
    for (std::optional<Scenario>* other : {&saved_, &putAside_}) {
        if (*other) {
            attachRecording(**other, source, rows);
        }
    }
    apply(Scenario(scenario_), nullptr);
}

void Document::supplyFit(const LogFit& fit) {
    suppliedFit_ = fit;
    apply(Scenario(scenario_), lastSource_);
}

void Document::setEntryProblem(const QObject* source, const QString& reason) {
    const bool removed =
        std::erase_if(entryProblems_, [source](const auto& entry) { return entry.first == source; }) > 0;
    if (!reason.isEmpty()) {
        entryProblems_.emplace_back(source, reason);
    }
    if (removed || !reason.isEmpty()) {
        emit problemChanged();
    }
}

void Document::setResultProblem(const QString& reason) {
    if (std::exchange(resultProblem_, reason) != reason || !reason.isEmpty()) {
        emit problemChanged();
    }
}

bool Document::entriesAreGood() {
    emit entriesWanted();
    return !hasEntryProblem();
}

QString Document::problemAt(const QObject* source) const {
    for (const auto& [at, reason] : entryProblems_) {
        if (at == source) {
            return reason;
        }
    }
    return source == lastSource_ ? resultProblem_ : QString();
}

} // namespace leadlag
