#include "ui/controls/log_panel.hpp"

#include "core/numerics/number_text.hpp"
#include "core/tables/logs/log_loader.hpp"
#include "core/text/strings.hpp"
#include "core/views/fit/fit_text.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/model/document.hpp"
#include "ui/model/field_names.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QLabel>

#include <utility>
#include <vector>

namespace leadlag {
namespace {

constexpr auto noInputColumn = "none";

/// The settings of the table are in a dialog, so it says where.
QString inWordsOfPanel(const std::string& message) {
    return withSettingsAsFields(qText(replaced(withFitSettingsWorded(message), "⟧", "⟧ under “Table…”")));
}

void showFaintly(TextPane& pane, const std::vector<std::string>& paragraphs) {
    pane.setContent([paragraphs](TextBlock& block) {
        for (const std::string& paragraph : paragraphs) {
            if (!paragraph.empty()) {
                block.addParagraph(inWordsOfPanel(paragraph), TextBlock::Tone::faint);
            }
        }
    });
}

} // namespace

LogPanel::LogPanel(Document& document, Stage& stage, FitCommands commands, QWidget* parent)
    : SidePanel("Log", parent), document_(document), stage_(stage), commands_(std::move(commands)),
      summary_(new TextPane("Log file", {0, 0, 0, 2})), guess_(new TextPane("Guess", {0, 2, 0, 0})),
      notes_(new TextPane("Notes on the log", {0, 12, 0, 0})) {
    addFile();
    addHeading("Which drove which");
    input_ = addColumn("Input", true);
    output_ = addColumn("Output", false);
    column().addWidget(guess_);
    addHeading("The input");
    auto* hint = new TextPane("Hint on the input", {});
    showFaintly(*hint, {"If the step came before the first row, say what the input was before."});
    column().addWidget(hint);
    column().addWidget(new ControlGroup(document, stage, ControlGroup::only(Control::Group::logInput)));
    addStretch();
    column().addWidget(notes_);
    column().addStretch();
    connect(&document, &Document::changed, this, &LogPanel::refresh);
    refresh();
}

void LogPanel::addFile() {
    addHeading("Log");
    column().addWidget(summary_);
    auto* row = new QHBoxLayout;
    column().addLayout(row);
    addButton(*row, "Open…", "Fit another log", commands_.openAnother)->setObjectName("open log");
    addButton(*row, "Table…", "See the rows, and say how to read them", commands_.chooseTable);
    addButton(*row, "Remove", "Take the log out of the project. A plant or a system that came from it stays.", [this] {
        document_.edit({"removal of the log"}, [](Scenario& s) { s.fit.reset(); });
    })->setObjectName("remove log");
}

ChoiceBox* LogPanel::addColumn(const QString& role, bool isInput) {
    auto* box =
        new ChoiceBox(role + " column", [this, isInput](const std::string& choice) { chooseColumn(isInput, choice); });
    auto* label = new QLabel(role);
    label->setFixedWidth(fontMetrics().horizontalAdvance("Output") + 2);
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    row->addWidget(label);
    row->addWidget(box, 1);
    column().addLayout(row);
    return box;
}

void LogPanel::addStretch() {
    wholeLog_ = addSmallButton(addHeading("Stretch to fit"), "Whole log", "Fit every row", [this] {
        document_.edit({"change of the stretch"}, [](Scenario& s) {
            if (s.fit) {
                s.fit->options.stretch.reset();
            }
        });
    });
    auto* hint = new TextPane("Hint on the stretch", {});
    showFaintly(*hint, {"Drag across the plot to fit a part. The rest then shows how well it predicts."});
    column().addWidget(hint);
    column().addWidget(new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::stretch)));
}

/// Choosing the column that has the other role swaps the two.
void LogPanel::chooseColumn(bool isInput, const std::string& choice) {
    const std::optional<LogFit>& fit = document_.scenario().fit;
    if (!fit || !fit->table) {
        return;
    }
    LogSource source = fit->table->source;
    std::string& own = isInput ? source.inputColumn : source.table.choices.column;
    std::string& other = isInput ? source.table.choices.column : source.inputColumn;
    const std::string before = std::exchange(own, choice);
    if (other == choice) {
        other = before == noInputColumn ? "" : before;
    }
    showTable(*fit); // the lists change once the columns have been read, which may fail
    if (before != choice) {
        commands_.readAgain(source);
    }
}

void LogPanel::refresh() {
    const std::optional<LogFit>& fit = document_.scenario().fit;
    if (!fit) {
        return;
    }
    wholeLog_->setVisible(fit->options.stretch.has_value());
    const bool otherSource = std::exchange(shownSource_, fit->source) != fit->source;
    if (std::exchange(shownTable_, fit->table).lock() != fit->table || otherSource) {
        showTable(*fit);
    }
}

void LogPanel::showTable(const LogFit& fit) {
    const LoadedLog* table = fit.table.get();
    const QString extent = table == nullptr ? ""
                                            : QString("%1 rows over %2")
                                                  .arg(table->log->times.size())
                                                  .arg(qText(secondsText(table->log->times.back())));
    summary_->setContent([name = qText(logName(*fit.source)), extent](TextBlock& block) {
        block.addParagraph(name);
        block.addParagraph(extent, TextBlock::Tone::faint);
    });
    for (ChoiceBox* box : {input_, output_}) {
        box->clear();
        box->setEnabled(table != nullptr);
        for (const LogColumn& each : table != nullptr ? table->columns : std::vector<LogColumn>()) {
            box->add(each.choice, each.title);
        }
    }
    showFaintly(*guess_, {table != nullptr ? table->guess : ""});
    showFaintly(*notes_, table != nullptr ? table->notes : std::vector<std::string>());
    if (table != nullptr) {
        input_->add(noInputColumn, "not logged", "The input is taken to step at the first row");
        input_->select(table->source.inputColumn);
        output_->select(table->source.table.choices.column);
    }
}

} // namespace leadlag
