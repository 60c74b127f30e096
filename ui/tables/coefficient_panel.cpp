#include "ui/tables/coefficient_panel.hpp"

#include "core/discretisation/z_plane.hpp"
#include "core/export/controller_table.hpp"
#include "core/system/pid.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"
#include "ui/tables/coefficient_view.hpp"
#include "ui/tables/controller_pane.hpp"
#include "ui/tables/margins_pane.hpp"
#include "ui/tables/z_transfer_pane.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QPushButton>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// A table that has none of the methods stays whole.
void keepColumnsOf(CoefficientTable& table, const std::vector<Method>& methods) {
    const auto wanted = [&](const CoefficientTable::Column& column) {
        return std::ranges::count(methods, column.method) > 0;
    };
    if (std::ranges::none_of(table.columns, wanted)) {
        return;
    }
    for (auto column = std::ssize(table.columns); column-- > 0;) {
        if (!wanted(table.columns[static_cast<std::size_t>(column)])) {
            table.columns.erase(table.columns.begin() + column);
            for (CoefficientTable::Row& row : table.rows) {
                row.values.erase(row.values.begin() + column);
            }
        }
    }
}

/// The chosen method's own warning, or else what the mark on another column means.
std::string warningBeside(const CoefficientTable& table, bool chosenIsUnstable) {
    std::vector<std::string> others;
    for (const CoefficientTable::Column& column : table.columns) {
        if (!column.warning.empty() && column.chosen) {
            return column.warning;
        }
        if (!column.warning.empty()) {
            others.push_back("“" + column.heading + "”");
        }
    }
    if (chosenIsUnstable) {
        return "At this Δt the chosen method is unstable.";
    }
    return others.empty()
               ? ""
               : "Do not use the numbers under " + joined(others, " or ") + ": they give a wrong filter here.";
}

} // namespace

CoefficientPanel::CoefficientPanel(Document& document, Stage& stage, const std::function<void()>& exportCode,
                                   const std::function<void()>& exportSamples, QWidget* parent)
    : QScrollArea(parent), document_(document), stage_(stage),
      forms_(new ChoiceBox("Coefficient form", [&stage](const std::string& name) { stage.setTable(name); })),
      summary_(new TextPane("Form summary", {2, 4, 0, 0})), equation_(new TextPane("Recurrence", {2, 2, 0, 2})),
      table_(new CoefficientView([this](Method method) {
          document_.edit({"change of method", this}, [&](Scenario& s) { pickMethod(s, method); });
      })),
      facts_(new TextPane("Facts", {2, 2, 0, 4})), buttons_(new QWidget) {
    forms_->setToolTip("Ways of writing the same filter");
    showFormsOf(document.scenario());
    auto* copy = new QPushButton("Copy");
    copy->setObjectName("copy table");
    copy->setToolTip("Copy this table with every digit");
    connect(copy, &QPushButton::clicked, this, [this] {
        if (document_.entriesAreGood()) {
            QApplication::clipboard()->setText(qText(clipboardText(table_->table())));
        }
    });
    auto* code = new QPushButton("Code…");
    code->setObjectName("export code");
    code->setToolTip("Export as C, C++, Python, MATLAB, CMSIS-DSP, LaTeX and more");
    connect(code, &QPushButton::clicked, this, exportCode);
    auto* samples = new QPushButton("Samples…");
    samples->setObjectName("export samples");
    samples->setToolTip("Export t, x and y as CSV, one row a sample");
    connect(samples, &QPushButton::clicked, this, exportSamples);
    auto* row = new QHBoxLayout(buttons_);
    row->setContentsMargins(8, 4, 8, 6);
    row->addWidget(copy);
    row->addWidget(code);
    row->addWidget(samples);
    auto* content = new QWidget;
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(8, 4, 8, 0);
    column->setSpacing(2);
    column->addWidget(new ControllerPane(document, this));
    column->addWidget(new MarginsPane(document, this));
    for (QWidget* widget : std::initializer_list<QWidget*>{forms_, summary_, equation_, table_, facts_}) {
        column->addWidget(widget);
    }
    column->addWidget(new ZTransferPane(document, stage));
    column->setStretchFactor(table_, 100); // up to its own height
    column->addStretch(1);
    column->setSizeConstraint(QLayout::SetNoConstraint);
    setWidget(content);
    buttons_->setParent(this); // only now, to come after the content in the order of the Tab key
    setMinimumWidth(fontMetrics().horizontalAdvance('0') * 36);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    connect(&document, &Document::changed, this, &CoefficientPanel::refresh);
    connect(&document, &Document::problemChanged, this, &CoefficientPanel::showStaleness);
    connect(&document, &Document::draggingChanged, facts_, &TextPane::setHeld);
    connect(&document, &Document::draggingChanged, this, &CoefficientPanel::refresh);
    connect(&stage, &Stage::tableChanged, this, &CoefficientPanel::refresh);
    connect(&stage, &Stage::modeChanged, this, [this] {
        forms_->setVisible(!stage_.projector());
        buttons_->setVisible(!stage_.projector());
        placeButtons();
        refresh();
    });
}

QSize CoefficientPanel::sizeHint() const {
    return {fontMetrics().horizontalAdvance('0') * 41, 300};
}

// The buttons stay at the foot, whatever comes and goes above them.
void CoefficientPanel::placeButtons() {
    const int foot = stage_.projector() ? 0 : buttons_->sizeHint().height();
    buttons_->setGeometry(0, height() - foot, viewport()->width(), foot);
    if (viewportMargins().bottom() != foot) {
        setViewportMargins(0, 0, 0, foot);
    }
}

void CoefficientPanel::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    placeButtons();
}

int CoefficientPanel::projectedWidth() const {
    // In digits. A lesson's plot needs all the room that its table can spare.
    constexpr int usual = 34;
    constexpr int forOneColumn = 24;
    constexpr int forThreeColumns = 39;
    const std::size_t columns = table_->table().columns.size();
    int digits = usual;
    if (stage_.step() != nullptr && columns != 2) {
        digits = columns < 2 ? forOneColumn : forThreeColumns;
    }
    return fontMetrics().horizontalAdvance('0') * digits;
}

void CoefficientPanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

CoefficientForm CoefficientPanel::showFormsOf(const Scenario& scenario) {
    const std::vector<CoefficientForm> forms = formsFor(scenario.model(), scenario.sampling, scenario.automatic.method);
    std::vector<std::string_view> names;
    std::ranges::transform(forms, std::back_inserter(names), &CoefficientForm::name);
    // The form that was chosen comes back with a system that has it.
    const std::string name = std::ranges::count(names, stage_.table()) > 0 ? stage_.table() : "filter";
    if (std::exchange(listed_, names) != names) {
        forms_->clear();
        for (const CoefficientForm& form : forms) {
            forms_->add(form.name, form.label, form.summary);
        }
    }
    forms_->select(name);
    return findNamed(forms, name, "table");
}

void CoefficientPanel::refresh() {
    if (!isVisible()) {
        return;
    }
    const Scenario& scenario = document_.scenario();
    const CoefficientForm form = showFormsOf(scenario);
    try {
        CoefficientTable table = comparedCoefficients(form, scenario.model(), scenario.sampling, scenario.compare);
        if (stage_.projectsLesson()) {
            keepColumnsOf(table, scenario.shownMethods());
        }
        if (stage_.step() == nullptr && !(document_.dragging() && methodWillFollow(scenario))) {
            judgeColumns(table, scenario.model(), scenario.sampling, useOf(scenario));
        }
        if (scenario.plant.on) {
            nameAsController(table, form);
        }
        describe(form, table);
        table_->setTable(std::move(table), scenario.sampling.method);
        failed_ = false;
    } catch (const Error&) { // the view says why
        failed_ = true;
    }
    showStaleness();
}

void CoefficientPanel::describe(const CoefficientForm& form, const CoefficientTable& table) {
    const Scenario& scenario = document_.scenario();
    TextTable facts{.rows = systemFacts(scenario.model(), scenario.sampling, stage_.projector() ? 3 : 4)};
    if (stabilityOf(scenario.model()) == Stability::unstable) {
        facts.rows[0][1].insert(0, "⚠ ");
    }
    if (scenario.plant.on) {
        facts.rows[0][0] = "controller";
    }
    std::string note = table.note;
    if (const std::optional<Pid> pid = pidOf(scenario.entry); pid && scenario.plant.on) {
        facts.rows.clear(); // its gains say more
        note = feedforwardOf(*pid)
                   ? "This table is C(s) alone, without the set-point weights. The PID form of the code "
                     "has them. " +
                         note
                   : note;
    }
    if (stage_.projectsLesson()) { // its words say what the class needs, and the table needs the room
        facts.rows.clear();
    }
    const QString warning = qText(warningBeside(table, madeUnstable(scenario.model(), scenario.sampling)));
    facts_->setContent([facts, warning, check = qText(table.checkText()).replace("must be ", "must\u00a0be\u00a0"),
                        note = qText(note)](TextBlock& block) {
        if (!warning.isEmpty()) {
            block.addParagraph("⚠ " + warning, TextBlock::Tone::warning);
        }
        if (!check.isEmpty()) {
            block.addParagraph(check, TextBlock::Tone::faint);
        }
        if (!note.isEmpty()) {
            block.addParagraph(note);
        }
        block.addGap();
        block.addFacts(facts);
    });
    const std::string summary(stage_.projector() ? "" : form.summary);
    if (std::exchange(described_, summary + table.equation) != summary + table.equation) {
        // A line breaks before a sign, not after it.
        const QString equation = qText(table.equation).replace("+ ", "+\u00a0").replace("− ", "−\u00a0");
        equation_->setContent([equation](TextBlock& block) {
            block.enlarge();
            block.addParagraph(equation);
        });
        summary_->setContent([text = qText(summary)](TextBlock& block) {
            if (!text.isEmpty()) {
                block.addParagraph(text, TextBlock::Tone::faint);
            }
        });
    }
}

void CoefficientPanel::showStaleness() {
    for (QWidget* widget : std::initializer_list<QWidget*>{table_, facts_, buttons_}) {
        widget->setEnabled(!failed_ && !document_.hasEntryProblem());
    }
}

} // namespace leadlag
