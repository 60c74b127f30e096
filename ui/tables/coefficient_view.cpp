#include "ui/tables/coefficient_view.hpp"

#include "ui/model/text.hpp"
#include "ui/model/theme.hpp"
#include "ui/tables/coefficient_model.hpp"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>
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
        if (option.state.testFlag(QStyle::State_HasFocus)) {
            painter->setPen(option.palette.color(QPalette::Highlight));
            painter->drawRect(option.rect.adjusted(0, 0, -1, -1));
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

} // namespace

CoefficientView::CoefficientView(const std::function<void(Method)>& choose) : model_(new CoefficientModel(this)) {
    setObjectName("coefficients");
    setAccessibleName("Coefficients");
    setModel(model_);
    setItemDelegate(new PlainCells(this));
    setShowGrid(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    verticalHeader()->hide();
    QHeaderView* header = horizontalHeader();
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setStretchLastSection(true);
    header->setHighlightSections(false);
    header->setDefaultAlignment(Qt::AlignCenter | static_cast<Qt::Alignment>(Qt::TextWordWrap));
    connect(header, &QHeaderView::sectionClicked, this, [this, choose](int section) {
        const std::optional<Method> method =
            section == 0 ? std::nullopt : model_->table().columns.at(static_cast<std::size_t>(section - 1)).method;
        if (method) {
            choose(*method);
        }
    });
    connect(model_, &QAbstractItemModel::modelReset, this, &CoefficientView::fit);
}

void CoefficientView::setTable(CoefficientTable table, Method chosen) {
    chosen_ = chosen;
    model_->setTable(std::move(table));
}

const CoefficientTable& CoefficientView::table() const {
    return model_->table();
}

bool CoefficientView::event(QEvent* event) {
    const bool handled = QTableView::event(event);
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange ||
        event->type() == QEvent::PaletteChange) {
        fit();
    }
    return handled;
}

void CoefficientView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) { // the standard copy would take the digits as shown
        QApplication::clipboard()->setText(model_->exactText(selectedIndexes()));
    } else {
        QTableView::keyPressEvent(event);
    }
}

void CoefficientView::fit() {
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
    const int bar = verticalScrollBar()->sizeHint().width();
    const int frame = 2 * frameWidth();
    const int room = width() - frame - symbols - (model_->rowCount() > rowsThatFit ? bar : 0);
    const int each = std::max({room / numbers, qCeil(fewestCharacters * digit) + theme.pixels(4), widestWord});
    const int rowHeight = line * (model_->rowCount() > rowsThatFit ? 6 : 8) / 5;

    QHeaderView* header = horizontalHeader();
    header->setMinimumSectionSize(line);
    header->setFixedHeight(each < widestHeading ? line * 5 / 2 : line * 8 / 5);
    for (int column = 0; column < model_->columnCount(); ++column) {
        header->resizeSection(column, column == 0 ? symbols : each);
    }
    verticalHeader()->setMinimumSectionSize(line);
    verticalHeader()->setDefaultSectionSize(rowHeight);
    const bool tooWide = each * numbers > room;
    setHorizontalScrollBarPolicy(tooWide ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    const int surround = header->maximumHeight() + frame + (tooWide ? bar : 0);
    setMinimumHeight(surround + (model_->rowCount() > rowsThatFit ? 2 : model_->rowCount()) * rowHeight);
    setMaximumHeight(surround + model_->rowCount() * rowHeight);

    QColor tint = theme.colour(inkOf(chosen_));
    tint.setAlpha(theme.dark ? 45 : 26);
    constexpr int mostCharacters = 11; // about eight digits, which can be read at a glance; a copy has them all
    model_->setLook(
        {std::min(static_cast<int>((each - theme.pixels(4)) / digit), mostCharacters), fixed, tint, theme.faintText});
}

} // namespace leadlag
