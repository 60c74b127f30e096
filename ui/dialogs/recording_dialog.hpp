#pragma once

#include "core/tables/table_preview.hpp"

#include <QDialog>

#include <string>
#include <utility>
#include <vector>

class QCheckBox;
class QFormLayout;
class QLineEdit;
class QPushButton;
class QSpinBox;
class QTableWidget;

namespace leadlag {

class ChoiceBox;
class TextPane;

/// Shows the start of a table and what was assumed about it, and lets the user say otherwise.
class RecordingDialog : public QDialog {
public:
    /// A table is a signal to filter, or the log of a test to fit a model to.
    enum class Purpose { signal, log };
    /// What exec() returns if a table that was opened as a signal is to be fitted instead.
    static constexpr int fitInstead = QDialog::Accepted + 1;
    static constexpr auto fileFilter =
        "Recordings (*.csv *.tsv *.txt *.dat *.log *.lvm *.xlsx *.xlsm *.mat *.wav *.gz)";

    /// `period` is offered as the time between rows, for a table that has no time column.
    RecordingDialog(RecordingSource source, double period, QWidget* parent, Purpose purpose = Purpose::signal);

    [[nodiscard]] const RecordingSource& source() const { return source_; }

private:
    QWidget* addButtons();
    ChoiceBox* addChoice(const QString& name, std::string& choice,
                         const std::vector<std::pair<const char*, const char*>>& entries);
    QSpinBox* addCount(const QString& name, std::size_t& choice, const QString& whenZero);
    QCheckBox* addSkipMissing();
    void refresh();
    void showRows(const TablePreview& preview);
    void choosePart(const std::string& name);
    void showParts(const Container& container);
    void showColumnChoices(const TablePreview& preview);

    RecordingSource source_;
    Purpose purpose_;
    QTableWidget* rows_;
    ChoiceBox* value_;
    ChoiceBox* time_;
    ChoiceBox* timeUnit_ = nullptr;
    ChoiceBox* separator_ = nullptr;
    ChoiceBox* part_; // the sheet or the variable
    QFormLayout* partRow_;
    Container::Kind containerKind_ = Container::Kind::none;
    QLineEdit* period_;
    bool periodGiven_; // by the user, and not only offered
    TextPane* notes_;
    QPushButton* load_ = nullptr;
    QPushButton* fit_ = nullptr;
};

} // namespace leadlag
