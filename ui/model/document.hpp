#pragma once

#include "core/defaults/following.hpp"
#include "core/scenario/scenario.hpp"

#include <QObject>
#include <QUndoGroup>
#include <QUndoStack>

#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace leadlag {

/// The Scenario being worked on, and its history. Every widget reads and edits this, and none talks to another.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    [[nodiscard]] const Scenario& scenario() const { return scenario_; }

    struct Edit {
        QString name;                    ///< as in "Undo …"
        const QObject* source = nullptr; ///< where it was made, so that a problem can be marked there
        int series = 0;                  ///< edits of one series undo as one step
    };

    /// Whatever is automatic then follows the system; during a drag, at its end. If `change` throws, nothing changes.
    void edit(const Edit& edit, const std::function<void(Scenario&)>& change);
    /// For an edit that has no field to show its Error in: that is announced by refused(). Returns whether it was made.
    bool tryEdit(const Edit& edit, const std::function<void(Scenario&)>& change);
    /// Takes back the edit's series, if it was the last thing done.
    void retract(const Edit& edit);
    [[nodiscard]] int newSeries() { return ++series_; }
    [[nodiscard]] QUndoGroup& history() { return history_; }

    /// All edits during a drag are one series, and views hold their axes.
    void setDragging(bool dragging);
    [[nodiscard]] bool dragging() const { return dragSeries_ != 0; }

    /// Starts afresh with other work, and no history.
    void open(const Scenario& scenario, const QString& path, bool modified = false);
    void markSaved(const QString& path);
    [[nodiscard]] const QString& path() const { return path_; }
    [[nodiscard]] bool modified() const { return !saved_ || *saved_ != ownScenario(); }

    /// A lesson shows its own scenarios, with a history of their own, until it gives the user's work back.
    void borrow(const Scenario& scenario);
    void giveBack();
    [[nodiscard]] bool borrowed() const { return putAside_.has_value(); }
    [[nodiscard]] const Scenario& ownScenario() const { return putAside_ ? *putAside_ : scenario_; }

    /// Rows that have been read for a source that the scenario names. That is not an edit.
    void supplyRows(const RecordingSource& source, const std::shared_ptr<const Recording>& rows);
    /// Likewise, the table and the outcome of a fit.
    void supplyFit(const LogFit& fit);

    /// Text that could not be taken into the scenario, which therefore no longer matches the screen. Empty to clear.
    void setEntryProblem(const QObject* source, const QString& reason);
    /// Why the scenario itself cannot be shown.
    void setResultProblem(const QString& reason);
    [[nodiscard]] bool hasEntryProblem() const { return !entryProblems_.empty(); }
    /// Has every field say at once what it would have said after a pause in the typing.
    [[nodiscard]] bool entriesAreGood();
    [[nodiscard]] QString problem() const { return hasEntryProblem() ? entryProblems_.back().second : resultProblem_; }
    [[nodiscard]] QString problemAt(const QObject* source) const;

    /// Where the latest change was made; null after undo, or when the work was replaced.
    [[nodiscard]] const QObject* lastSource() const { return lastSource_; }

signals:
    void changed();
    void replaced();
    void draggingChanged(bool dragging);
    void problemChanged();
    void entriesWanted();
    void refused(const QString& reason);
    void fileStateChanged();

private:
    class Command;

    void apply(const Scenario& scenario, const QObject* source);
    void push(const Edit& edit, Scenario after);

    Scenario scenario_ = openingScenario();
    std::optional<Scenario> putAside_;
    std::optional<Scenario> saved_ = scenario_;
    QString path_;
    QUndoGroup history_;
    QUndoStack ownHistory_;
    QUndoStack lessonHistory_;
    int series_ = 0;
    int dragSeries_ = 0;
    const QObject* lastSource_ = nullptr;
    std::vector<std::pair<const QObject*, QString>> entryProblems_;
    QString resultProblem_;
    std::vector<std::pair<RecordingSource, std::shared_ptr<const Recording>>> suppliedRows_;
    LogFit suppliedFit_; // the latest; it has no source until there is one
};

} // namespace leadlag
