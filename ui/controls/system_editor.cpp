#include "ui/controls/system_editor.hpp"

#include "core/system/entry_edits.hpp"
#include "core/system/inherited_filter.hpp"
#include "core/system/model_latex.hpp"
#include "core/views/controls/pid_table.hpp"
#include "ui/controls/chain_editor.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/controls/inherited_panel.hpp"
#include "ui/controls/pid_entry_box.hpp"
#include "ui/typeset/maths_pane.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QRegularExpression>

#include <utility>

namespace leadlag {
namespace {

/// A field shows a printout's lines end to end. This is how it was pasted, without its empty lines.
QString printoutOf(const std::string& text) {
    constexpr int mostLines = 8;
    QStringList lines = qText(text).remove('\r').split('\n');
    lines.removeIf([](const QString& line) { return line.trimmed().isEmpty(); });
    if (lines.size() > mostLines) {
        lines = lines.mid(0, mostLines - 1) << "…";
    }
    return lines.size() > 1 ? lines.join('\n') : "";
}

std::string typedTextOf(const SystemEntry& entry) {
    return entry.inherited ? entry.inherited->source.text : entry.text;
}

/// What a system and its signals are called where it stands. A stage of a chain is no more than some system.
struct SystemNotation {
    char symbol = 'H';
    const char* input = "x";
    const char* output = "y";
};

SystemNotation notationAt(const EntryPlace& place, const Scenario& scenario) {
    if (!scenario.plant.on || place.isStage) {
        return {};
    }
    return place.prefix.empty() ? SystemNotation{'C', "e", "u"} : SystemNotation{'P', "u", "y"};
}

/// A form's formula, which is written for H(s) from x to y.
QString formulaIn(const SystemNotation& notation, std::string_view formula) {
    if (notation.symbol == 'H') {
        return qText(formula);
    }
    static const QRegularExpression input("(?<![a-z])x(?![a-z])");
    static const QRegularExpression output("(?<![a-z])y(?![a-z])");
    QString text = qText(formula).replace("H(s)", QString("%1(s)").arg(notation.symbol));
    return text.contains(input) ? text.replace(output, notation.output).replace(input, notation.input) : text;
}

/// It takes two lines even if it needs one, or the fields beneath would move as its numbers changed.
void addEquation(TextBlock& block, const QString& equation) {
    constexpr auto tone = TextBlock::Tone::strong;
    constexpr double leastLegibleSqueeze = 0.85;
    const qsizetype split = block.squeezeOf(equation, tone) < leastLegibleSqueeze ? equation.indexOf(" = ") : -1;
    block.addLine(equation.left(split), tone);
    block.addLine(split >= 0 ? equation.mid(split + 1) : "", tone);
}

} // namespace

SystemEditor::SystemEditor(Document& document, Stage& stage, EntryPlace place, Role role, QWidget* heading,
                           QWidget* parent)
    : QWidget(parent), document_(document), place_(std::move(place)), role_(role), header_(new QHBoxLayout) {
    const QString prefix = qText(place_.prefix);
    heading->setParent(this);
    form_ = new ChoiceBox(
        prefix + "System form",
        [this](const std::string& name) {
            if (!document_.tryEdit({"change of form", this},
                                   [&](Scenario& s) { place_.chooseForm(s, wayToEnter(place_.get(s), name)); })) {
                refresh();
            }
        },
        this);
    auto* pidEntry = new PidEntryBox(document, place_, this);
    summary_ = new TextPane(prefix + "Equation", {0, 3, 0, 0}, this);
    text_ = new TextRow(document, prefix + "tf",
                        {"transfer function", [this](const Scenario& s) { return typedTextOf(place_.get(s)); },
                         [this](Scenario& s, const std::string& typed) { place_.enterText(s, typed); }},
                        this);
    printout_ = new QLabel(this);
    printout_->setTextFormat(Qt::PlainText);
    printout_->setForegroundRole(QPalette::PlaceholderText);
    printout_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QFont small = fixedFont(font());
    small.setPixelSize(small.pixelSize() * 4 / 5);
    printout_->setFont(small);
    auto* inherited = new InheritedPanel(document, stage, place_, this);
    understood_ = new MathsPane(prefix + "Understood", this);
    auto* controls = new ControlGroup(document, stage, ControlGroup::ownedBy(place_), 1, {}, this);
    listForms();

    header_->addWidget(heading);
    header_->addWidget(form_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, role == Role::whole ? 8 : 4, 0, 0);
    column->setSpacing(3);
    column->addLayout(header_);
    column->addWidget(pidEntry);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{summary_, text_, printout_, inherited, understood_, controls}) {
        column->addWidget(widget);
    }
    if (role == Role::whole) {
        column->addWidget(new ChainEditor(document, stage, place_, this));
    }

    connect(&document, &Document::draggingChanged, summary_, &TextPane::setHeld);
    connect(&document, &Document::draggingChanged, understood_, &MathsPane::setHeld);
    connect(&document, &Document::changed, this, &SystemEditor::refresh);
    refresh();
}

void SystemEditor::addTool(QWidget* tool) {
    header_->setSpacing(2);
    header_->addWidget(tool);
}

void SystemEditor::listForms() {
    SystemForm::Kind kind = systemForms().front().kind;
    for (const SystemForm& each : systemForms()) {
        if (!each.listedAs.empty() || (each.name == chainFormName && role_ == Role::stageOfChain)) {
            continue;
        }
        if (std::exchange(kind, each.kind) != each.kind) {
            form_->insertSeparator(form_->count());
        }
        form_->add(each.name, each.label, each.formula);
    }
}

void SystemEditor::refresh() {
    const SystemEntry& entry = place_.get(document_.scenario());
    const bool typed = entry.form == textFormName;
    const std::string_view listedAs = formNamed(entry.form).listedAs;
    form_->select(listedAs.empty() ? entry.form : listedAs);
    text_->setVisible(typed || entry.inherited);
    printout_->setText(entry.inherited ? "" : printoutOf(entry.text));
    printout_->setVisible(!printout_->text().isEmpty());
    understood_->setVisible(typed);
    if (typed) {
        const int digits = digitsToShow(entry.model);
        const char symbol = notationAt(place_, document_.scenario()).symbol;
        understood_->setMaths(latexOf(entry.model, digits, symbol), latexInParts(entry.model, digits, symbol));
    }
    describe(entry);
}

void SystemEditor::describe(const SystemEntry& entry) {
    summary_->setVisible(!entry.inherited || !whyNotExpressible(entry).empty()); // its own panel describes it
    const Scenario& scenario = document_.scenario();
    const std::optional<Pid> pid = place_.prefix.empty() ? pidOf(entry) : std::nullopt;
    const bool seesSetPoint = pid && scenario.plant.on; // an equation in e alone would then be untrue
    const bool showsEquation =
        role_ == Role::whole && entry.form != textFormName && entry.model.asSection() && !seesSetPoint;
    const SystemNotation notation = notationAt(place_, scenario);
    summary_->setContent([seesSetPoint, band = pid ? qText(bandAndMinutesText(*pid, scenario)) : "",
                          isPid = pid.has_value(), formula = formulaIn(notation, formNamed(entry.form).formula),
                          why = qText(whyNotExpressible(entry)), assumed = qText(entry.assumed),
                          equation = showsEquation
                                         ? qText(equationText(entry.model, 4, notation.input, notation.output))
                                         : ""](TextBlock& block) {
        block.addParagraph(formula, TextBlock::Tone::faint);
        if (!equation.isEmpty()) {
            addEquation(block, equation);
        }
        if (isPid) {
            block.addLine(band.isEmpty() ? "No proportional band" : band, TextBlock::Tone::plain);
            block.addParagraph(seesSetPoint ? "b and c weight the set point in P and D."
                                            : "b and c act only in a loop, and in code.",
                               TextBlock::Tone::faint);
        }
        if (!assumed.isEmpty()) {
            block.addParagraph(assumed);
        }
        if (!why.isEmpty()) {
            block.addParagraph(why + " Choose another form to edit it.", TextBlock::Tone::warning);
        }
    });
}

} // namespace leadlag
