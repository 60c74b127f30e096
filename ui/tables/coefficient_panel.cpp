#include "ui/tables/coefficient_panel.hpp"

#include "core/discretisation/z_plane.hpp"
#include "core/text/catalogue.hpp"
#include "ui/controls/tab_strip.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/text_pane.hpp"
#include "ui/tables/coefficient_model.hpp"
#include "ui/tables/margins_pane.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QPushButton>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <QTableView>
#include <QtMath>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// The standard delegate lays each cell out as rich text, which would cost a drag more than the plot does.
class PlainCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        const QVariant background =
            selected ? option.palette.color(QPalette::Highlight) : index.data(Qt::BackgroundRole);
        const QVariant colour =
            selected ? option.palette.color(QPalette::HighlightedText) : index.data(Qt::ForegroundRole);
        if (background.isValid()) {
            painter->fillRect(option.rect, background.value<QColor>());
        }
        const bool enabled = option.state.testFlag(QStyle::State_Enabled);
        painter->setPen(colour.isValid() && enabled
                            ? colour.value<QColor>()
                            : option.palette.color(enabled ? QPalette::Active : QPalette::Disabled, QPalette::Text));
        painter->setFont(index.column() == 0 ? option.font : index.data(Qt::FontRole).value<QFont>());
        painter->drawText(option.rect.left() + (index.column() == 0 ? 6 : 2),
                          option.rect.center().y() + option.fontMetrics.capHeight() / 2 + 1, index.data().toString());
    }
};

class CopyingTable : public QTableView {
protected:
    void keyPressEvent(QKeyEvent* event) override {
        if (event->matches(QKeySequence::Copy)) { // the standard copy would take the digits as shown
            QApplication::clipboard()->setText(static_cast<CoefficientModel*>(model())->exactText(selectedIndexes()));
        } else {
            QTableView::keyPressEvent(event);
        }
    }
};

} // namespace

CoefficientPanel::CoefficientPanel(Document& document, Stage& stage, const std::function<void()>& exportCode,
                                   const std::function<void()>& exportSamples, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), model_(new CoefficientModel(this)),
      tabs_(new TabStrip("Coefficient form", [&stage](const std::string& name) { stage.setTable(name); })),
      summary_(new TextPane("Form summary", {2, 4, 0, 0})), equation_(new TextPane("Recurrence", {2, 2, 0, 2})),
      table_(new CopyingTable), facts_(new TextPane("Facts", {2, 2, 0, 4})), buttons_(new QWidget) {
    for (const CoefficientForm& form : coefficientForms()) {
        tabs_->add(form.name, form.label, qText(form.title) + ". " + qText(form.summary));
    }
    showFormsOf(document.scenario().model());
    setUpTable();
    auto* copy = new QPushButton("Copy");
    copy->setObjectName("copy table");
    copy->setToolTip("Copy this table with every digit");
    connect(copy, &QPushButton::clicked, this, [this] {
        if (document_.entriesAreGood()) {
            QApplication::clipboard()->setText(qText(clipboardText(model_->table())));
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
    row->setContentsMargins({});
    row->addWidget(copy);
    row->addWidget(code);
    row->addWidget(samples);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 0, 8, 6);
    column->setSpacing(2);
    column->addWidget(new MarginsPane(document, this));
    for (QWidget* widget : std::initializer_list<QWidget*>{tabs_, summary_, equation_, table_, facts_, buttons_}) {
        column->addWidget(widget);
    }
    column->setStretchFactor(table_, 100); // up to its own height
    column->addStretch(1);
    column->setSizeConstraint(QLayout::SetNoConstraint);

    connect(&document, &Document::changed, this, &CoefficientPanel::refresh);
    connect(&document, &Document::problemChanged, this, &CoefficientPanel::showStaleness);
    connect(&document, &Document::draggingChanged, facts_, &TextPane::setHeld);
    connect(&stage, &Stage::tableChanged, this, &CoefficientPanel::refresh);
    connect(&stage, &Stage::modeChanged, this, [this] {
        tabs_->setVisible(!stage_.projector());
        buttons_->setVisible(!stage_.projector());
    });
}

void CoefficientPanel::setUpTable() {
    table_->setObjectName("coefficients");
    table_->setAccessibleName("Coefficients");
    table_->setModel(model_);
    table_->setItemDelegate(new PlainCells(table_));
    table_->setShowGrid(false);
    table_->setTabKeyNavigation(false);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->verticalHeader()->hide();
    QHeaderView* header = table_->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setStretchLastSection(true);
    header->setHighlightSections(false);
    header->setDefaultAlignment(Qt::AlignCenter | static_cast<Qt::Alignment>(Qt::TextWordWrap));
    connect(header, &QHeaderView::sectionClicked, this, [this](int section) {
        const std::optional<Method> method =
            section == 0 ? std::nullopt : model_->table().columns.at(static_cast<std::size_t>(section - 1)).method;
        if (method) {
            document_.edit({"change of method", this}, [&](Scenario& s) { s.sampling.method = *method; });
        }
    });
    connect(model_, &QAbstractItemModel::modelReset, this, &CoefficientPanel::fitTable);
}

QSize CoefficientPanel::sizeHint() const {
    return {std::max(tabs_->sizeHint().width() + 16, fontMetrics().horizontalAdvance('0') * 41), 300};
}

bool CoefficientPanel::event(QEvent* event) {
    const bool handled = QWidget::event(event);
    if (event->type() == QEvent::Show) {
        refresh();
    }
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange ||
        event->type() == QEvent::PaletteChange) {
        fitTable();
    }
    return handled;
}

void CoefficientPanel::fitTable() {
    const Theme theme = Theme::of(*this);
    const int numbers = std::max(model_->columnCount() - 1, 1);
    const int line = fontMetrics().height();
    int symbols = 0;
    int widestHeading = 0;
    int widestWord = 0;
    for (const CoefficientTable::Row& row : model_->table().rows) {
        symbols = std::max(symbols, fontMetrics().horizontalAdvance(qText(row.symbol)) + line * 2 / 3);
    }
    for (int column = 1; column < model_->columnCount(); ++column) {
        const QString heading = model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        widestHeading = std::max(widestHeading, fontMetrics().horizontalAdvance(heading) + line * 2 / 3);
        for (const QString& word : heading.split(' ')) {
            widestWord = std::max(widestWord, fontMetrics().horizontalAdvance(word) + line / 2);
        }
    }
    // What does not fit scrolls, since a number with fewer digits would say nothing.
    constexpr int fewestCharacters = 10;
    constexpr int rowsThatFit = 7;
    const QFont fixed = fixedFont(font());
    const double digit = QFontMetricsF(fixed).horizontalAdvance('0');
    const int bar = table_->verticalScrollBar()->sizeHint().width();
    const int frame = 2 * table_->frameWidth();
    const int room = width() - 16 - frame - symbols - (model_->rowCount() > rowsThatFit ? bar : 0);
    const int each = std::max({room / numbers, qCeil(fewestCharacters * digit) + theme.pixels(4), widestWord});
    const int rowHeight = line * (model_->rowCount() > rowsThatFit ? 6 : 8) / 5;

    QHeaderView* header = table_->horizontalHeader();
    header->setMinimumSectionSize(line);
    header->setFixedHeight(each < widestHeading ? line * 5 / 2 : line * 8 / 5);
    for (int column = 0; column < model_->columnCount(); ++column) {
        header->resizeSection(column, column == 0 ? symbols : each);
    }
    table_->verticalHeader()->setMinimumSectionSize(line);
    table_->verticalHeader()->setDefaultSectionSize(rowHeight);
    const bool tooWide = each * numbers > room;
    table_->setHorizontalScrollBarPolicy(tooWide ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    const int surround = header->maximumHeight() + frame + (tooWide ? bar : 0);
    table_->setMinimumHeight(surround + std::min(model_->rowCount(), 2) * rowHeight);
    table_->setMaximumHeight(surround + model_->rowCount() * rowHeight);

    QColor tint = theme.colour(inkOf(document_.scenario().sampling.method));
    tint.setAlpha(theme.dark ? 45 : 26);
    model_->setLook({static_cast<int>((each - theme.pixels(4)) / digit), fixed, tint, theme.faintText});
}

CoefficientForm CoefficientPanel::showFormsOf(const Model& model) {
    const std::vector<CoefficientForm> forms = formsFor(model);
    std::vector<std::string_view> names;
    std::ranges::transform(forms, std::back_inserter(names), &CoefficientForm::name);
    // The tab that was chosen comes back with a system that has it.
    const std::string name = std::ranges::count(names, stage_.table()) > 0 ? stage_.table() : "filter";
    tabs_->showOnly(names);
    tabs_->select(name);
    return findNamed(forms, name, "table");
}

void CoefficientPanel::refresh() {
    if (!isVisible()) {
        return;
    }
    const Scenario& scenario = document_.scenario();
    const CoefficientForm form = showFormsOf(scenario.model());
    try {

        CoefficientTable table = comparedCoefficients(form, scenario.model(), scenario.sampling, scenario.compare);
        describe(form, table);
        model_->setTable(std::move(table));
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
    const bool lost = madeUnstable(scenario.model(), scenario.sampling);
    facts_->setContent([facts, lost, check = qText(table.checkText()), note = qText(table.note)](TextBlock& block) {
        if (!check.isEmpty()) {
            block.addParagraph(check, TextBlock::Tone::faint);
        }
        if (lost) {
            block.addParagraph("⚠ At this Δt the chosen method is unstable.", TextBlock::Tone::warning);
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
