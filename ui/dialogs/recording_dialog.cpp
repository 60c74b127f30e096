#include "ui/dialogs/recording_dialog.hpp"

#include "core/numerics/number_text.hpp"
#include "core/scenario/settings.hpp"
#include "leadlag/error.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/model/field_names.hpp"
#include "ui/model/paths.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>

#include <algorithm>
#include <utility>

namespace leadlag {

RecordingDialog::RecordingDialog(RecordingSource source, double period, QWidget* parent, Purpose purpose)
    : QDialog(parent), source_(std::move(source)), purpose_(purpose), rows_(new QTableWidget),
      value_(addChoice("Signal", source_.choices.column, {})), time_(addChoice("Time", source_.choices.timeColumn, {})),
      part_(new ChoiceBox("Sheet or variable", [this](const std::string& name) { choosePart(name); })),
      partRow_(new QFormLayout),
      period_(
          new QLineEdit(qText(exactText(source_.choices.rowPeriod > 0 ? source_.choices.rowPeriod : period)) + " s")),
      periodGiven_(source_.choices.rowPeriod > 0), notes_(new TextPane("Assumptions", {0, 4, 0, 4})) {
    setWindowTitle(source_.path.empty() ? "Pasted Recording" : "Recording: " + nameForTitle(qText(source_.path)));
    rows_->setAccessibleName("The first rows");
    rows_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    rows_->setSelectionMode(QAbstractItemView::NoSelection);
    rows_->setTabKeyNavigation(false);
    rows_->verticalHeader()->hide();
    rows_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    period_->setObjectName("row period");

    auto* left = new QFormLayout;
    left->addRow(purpose == Purpose::log ? "Output &signal" : "&Signal", value_);
    left->addRow("&Time", time_);
    timeUnit_ = addChoice("Time unit", source_.choices.timeUnit,
                          {{"s", "s"},
                           {"ms", "ms"},
                           {"us", "µs"},
                           {"100ns", "100 ns"},
                           {"ns", "ns"},
                           {"ps", "ps"},
                           {"min", "min"},
                           {"h", "h"},
                           {"d", "days"}});
    left->addRow("Time &unit", timeUnit_);
    left->addRow("Date &order",
                 addChoice("Date order", source_.choices.dateOrder,
                           {{"dmy", "day, month, year"}, {"mdy", "month, day, year"}, {"ymd", "year, month, day"}}));
    left->addRow("Time &between rows", period_);
    auto* right = new QFormLayout;
    separator_ = addChoice("Separator", source_.choices.separator,
                           {{"comma", "comma"},
                            {"semicolon", "semicolon"},
                            {"tab", "tab"},
                            {"space", "spaces"},
                            {"bar", "bar"},
                            {"none", "none: one column"}});
    right->addRow("Se&parator", separator_);
    right->addRow("&Decimal mark",
                  addChoice("Decimal mark", source_.choices.decimalMark, {{"point", "point"}, {"comma", "comma"}}));
    right->addRow("&First line of data", addCount("first line", source_.choices.firstLine, "work it out"));
    right->addRow("&Run", addCount("run", source_.choices.run, "the only one"));
    right->addRow(addSkipMissing());
    auto* choices = new QHBoxLayout;
    left->setSpacing(6);
    right->setSpacing(6);
    choices->setSpacing(20);
    choices->addLayout(left, 1);
    choices->addLayout(right, 1);
    auto* column = new QVBoxLayout(this);
    partRow_->addRow("Sh&eet", part_);
    column->addLayout(partRow_);
    column->addLayout(choices);
    column->addWidget(rows_, 1);
    column->addWidget(notes_);
    column->addWidget(addButtons());
    load_->setDefault(true);
    resize(760, 620);

    connect(period_, &QLineEdit::textEdited, this, [this] {
        periodGiven_ = true;
        refresh();
    });
    connect(rows_->horizontalHeader(), &QHeaderView::sectionClicked, this, [this](int section) {
        source_.choices.column = std::to_string(section + 1);
        refresh();
    });
    refresh();
}

QWidget* RecordingDialog::addButtons() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    load_ = buttons->addButton(purpose_ == Purpose::log ? "Fit" : "Load", QDialogButtonBox::AcceptRole);
    load_->setObjectName("load");
    fit_ = buttons->addButton("It Is a Step Test: Fit a Mode&l", QDialogButtonBox::ResetRole); // at the far end
    fit_->setObjectName("fit instead");
    fit_->setToolTip("Find the model of the plant whose input and output the table holds");
    fit_->setVisible(purpose_ == Purpose::signal);
    connect(fit_, &QPushButton::clicked, this, [this] { done(fitInstead); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    return buttons;
}

ChoiceBox* RecordingDialog::addChoice(const QString& name, std::string& choice,
                                      const std::vector<std::pair<const char*, const char*>>& entries) {
    auto* box = new ChoiceBox(name, [this, &choice](const std::string& chosen) {
        choice = chosen;
        refresh();
    });
    box->add("", "work it out");
    for (const auto& [entry, label] : entries) {
        box->add(entry, label);
    }
    box->select(choice);
    return box;
}

QSpinBox* RecordingDialog::addCount(const QString& name, std::size_t& choice, const QString& whenZero) {
    constexpr int largest = 1'000'000;
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(0, largest);
    box->setSpecialValueText(whenZero);
    box->setValue(static_cast<int>(std::min<std::size_t>(choice, largest)));
    connect(box, &QSpinBox::valueChanged, this, [this, &choice](int count) {
        choice = static_cast<std::size_t>(count);
        refresh();
    });
    return box;
}

QCheckBox* RecordingDialog::addSkipMissing() {
    auto* box = new QCheckBox("Skip &missing samples");
    box->setObjectName("skip missing");
    box->setChecked(source_.choices.skipMissing);
    connect(box, &QCheckBox::toggled, this, [this](bool skips) {
        source_.choices.skipMissing = skips;
        refresh();
    });
    return box;
}

/// The columns that were chosen were those of another table.
void RecordingDialog::choosePart(const std::string& name) {
    TableChoices& choices = source_.choices;
    choices.sheet = containerKind_ == Container::Kind::workbook ? name : "";
    choices.variable = containerKind_ == Container::Kind::matlab ? name : "";
    choices.column = choices.timeColumn = "";
    refresh();
}

void RecordingDialog::showParts(const Container& container) {
    containerKind_ = container.kind;
    static_cast<QLabel*>(partRow_->labelForField(part_))
        ->setText(container.kind == Container::Kind::matlab ? "&Variable" : "Sh&eet");
    partRow_->setRowVisible(part_, container.kind != Container::Kind::none);
    separator_->setEnabled(container.kind == Container::Kind::none);
    part_->clear();
    for (const std::string& name : container.parts) {
        part_->add(name, name);
    }
    part_->select(container.chosen);
}

void RecordingDialog::refresh() {
    source_.choices.rowPeriod = 0;
    TablePreview preview = previewTable(source_);
    period_->setEnabled(preview.needsRowPeriod);
    period_->setEchoMode(preview.needsRowPeriod ? QLineEdit::Normal : QLineEdit::NoEcho); // it is not the table's
    if (preview.needsRowPeriod) {
        if (preview.statedPeriod && !periodGiven_) {
            period_->setText(qText(exactText(*preview.statedPeriod)) + " s");
        }
        try {
            source_.choices.rowPeriod = parseQuantity(period_->text().toStdString(), Unit::seconds);
            periodParameter.check(source_.choices.rowPeriod);
            preview.notes.push_back("There is no time column, so the rows are taken to be " +
                                    secondsText(source_.choices.rowPeriod, 6) + " apart.");
        } catch (const Error& error) {
            preview.problem = error.what();
        }
    }
    showRows(preview);
    showColumnChoices(preview);
    load_->setEnabled(preview.problem.empty());
    fit_->setEnabled(preview.problem.empty());
    showParts(preview.container);
    timeUnit_->setItemText(0, preview.needsTimeUnit ? "choose…" : "work it out");
    if (preview.needsTimeUnit && !isVisible()) {
        timeUnit_->setFocus();
    }
    notes_->setContent([notes = preview.notes, problem = qText(preview.problem)](TextBlock& block) {
        for (const std::string& note : notes) {
            block.addParagraph(withSettingsAsFields(qText(note)));
        }
        if (!problem.isEmpty()) {
            block.addParagraph("⚠ " + withSettingsAsFields(problem), TextBlock::Tone::warning);
        }
    });
}

void RecordingDialog::showRows(const TablePreview& preview) {
    const std::size_t columns = std::clamp<std::size_t>(preview.columns.size(), 1, 100);
    QColor tint = palette().color(QPalette::Link);
    tint.setAlpha(36);
    rows_->clear();
    rows_->setRowCount(static_cast<int>(preview.rows.size()));
    rows_->setColumnCount(static_cast<int>(columns));
    QStringList headings;
    for (std::size_t column = 0; column < columns; ++column) {
        const char* role = column == preview.timeColumn ? "t: " : "";
        const char* signal = purpose_ == Purpose::log ? "y: " : "x: ";
        headings.append((column == preview.valueColumn ? signal : role) +
                        (preview.columns.empty() ? "lines" : qText(preview.columns[column])));
        for (std::size_t row = 0; row < preview.rows.size(); ++row) {
            auto* cell =
                new QTableWidgetItem(column < preview.rows[row].size() ? qText(preview.rows[row][column]) : "");
            cell->setBackground(column == preview.valueColumn || column == preview.timeColumn ? tint : QBrush());
            rows_->setItem(static_cast<int>(row), static_cast<int>(column), cell);
        }
    }
    rows_->setHorizontalHeaderLabels(headings);
    rows_->resizeColumnsToContents();
}

void RecordingDialog::showColumnChoices(const TablePreview& preview) {
    for (ChoiceBox* box : {value_, time_}) {
        box->clear();
        for (std::size_t column = 0; column < preview.columns.size(); ++column) {
            box->add(std::to_string(column + 1), preview.columns[column]);
        }
    }
    time_->add("none", "none");
    const auto nameOf = [](std::optional<std::size_t> column, const std::string& otherwise) {
        return column ? std::to_string(*column + 1) : otherwise;
    };
    value_->select(nameOf(preview.valueColumn, source_.choices.column));
    time_->select(nameOf(preview.timeColumn, preview.valueColumn ? "none" : source_.choices.timeColumn));
}

} // namespace leadlag
