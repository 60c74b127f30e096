#pragma once

#include "core/scenario/remedy.hpp"
#include "ui/model/document.hpp"

#include <QTimer>
#include <QWidget>

#include <functional>
#include <optional>
#include <string>

class QHBoxLayout;
class QLineEdit;
class QPushButton;

namespace leadlag {

class Callout;
class TextPane;

/// A field that edits the scenario as it is typed in, and shows beside itself why an entry cannot be used.
class EntryRow : public QWidget {
public:
    EntryRow(Document& document, const QString& name, QWidget* parent);

    /// Forgets any bad entry, for a row that is about to go.
    void withdraw();

protected:
    /// Throws Error for text that cannot be used.
    virtual void enter(Scenario& scenario, const std::string& text) = 0;
    /// Shows the scenario's own value in place of what was typed.
    virtual void revert() = 0;

    /// Makes an edit, or marks the row with the reason why it cannot be made.
    void attempt(const std::function<void(Scenario&)>& change);
    void clearProblem();
    [[nodiscard]] bool holdsBadText() const { return !pendingProblem_.isEmpty(); }
    void setDescription(const QString& description);

    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] QLineEdit& field() const { return *field_; }
    [[nodiscard]] QHBoxLayout& line() const { return *line_; }
    /// Under the field's line.
    void addLine(QHBoxLayout* line);

private:
    void announceProblem();
    void showProblem();

    Document& document_;
    QLineEdit* field_;
    QHBoxLayout* line_;
    Callout* callout_;
    TextPane* message_;
    QPushButton* offer_;
    std::optional<Remedy> remedy_;
    QString description_;
    QString pendingProblem_;
    QString shownProblem_;
    std::optional<int> faultPosition_;
    QTimer pause_;
    int series_;
};

/// A row for typed text.
class TextRow : public EntryRow {
public:
    struct Binding {
        QString description;
        std::function<std::string(const Scenario&)> get;
        std::function<void(Scenario&, const std::string&)> set;
        QString example{}; ///< shown while the field is empty
    };

    TextRow(Document& document, const QString& name, Binding binding, QWidget* parent = nullptr);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void enter(Scenario& scenario, const std::string& text) override { binding_.set(scenario, text); }
    void revert() override;
    void showText();

    Binding binding_;
    std::string shown_;
};

[[nodiscard]] TextRow* newTitleRow(Document& document);

} // namespace leadlag
