#pragma once

#include "core/teaching/lessons/lesson.hpp"

#include <QObject>
#include <QUndoStack>

#include <functional>
#include <optional>

namespace leadlag {

class Document;
class Stage;

/// The lesson that is being written, and its history. The stage shows one of its steps while it is being edited, and
/// it is kept while the stage shows something else.
class Draft : public QObject {
    Q_OBJECT

public:
    Draft(Document& document, Stage& stage);

    [[nodiscard]] bool exists() const { return !state_.lesson.steps.empty(); }
    [[nodiscard]] const Lesson& lesson() const { return state_.lesson; }
    [[nodiscard]] std::size_t index() const { return state_.index; }
    [[nodiscard]] const LessonStep& step() const { return state_.lesson.steps.at(state_.index); }
    [[nodiscard]] QUndoStack& history() { return history_; }

    /// Starts afresh with another lesson, which may have no steps, and no history.
    void open(const Lesson& lesson, const QString& path, bool modified = false);
    void markSaved(const QString& path);
    [[nodiscard]] const QString& path() const { return path_; }
    [[nodiscard]] bool modified() const { return exists() && saved_ != state_.lesson; }

    void show(std::size_t index);

    // Both take what is on screen, and throw Error if a lesson cannot hold it.
    void addStep();
    void updateStep();

    void moveStep(int places);
    void removeStep();
    /// For what is said about the step's scenario. Successive edits of the same name undo as one.
    void editStep(const QString& name, const std::function<void(LessonStep&)>& change);
    void setTitle(const std::string& title);

    /// Whether updateStep would change anything.
    [[nodiscard]] bool screenDiffers() const;
    /// Whether the scenario has been edited since the step was shown, other than on the projector.
    [[nodiscard]] bool hasLooseChanges() const { return loose_.has_value(); }

signals:
    void changed();
    /// Something else has been shown in the place of such changes.
    void looseChangesLeft(const leadlag::Scenario& scenario, std::size_t index);

private:
    class Command;

    struct State {
        Lesson lesson{};
        std::size_t index = 0;
    };

    /// `step` with the scenario and the view that are on screen.
    [[nodiscard]] LessonStep onScreen(LessonStep step) const;
    void push(const QString& name, State after, bool sameScene);
    void apply(const State& state, bool sameScene);
    void watchForLooseChanges();

    Document& document_;
    Stage& stage_;
    State state_;
    std::optional<Lesson> saved_;
    QString path_;
    std::optional<Scenario> loose_;
    QUndoStack history_;
};

} // namespace leadlag
