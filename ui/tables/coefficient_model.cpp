#include "ui/tables/coefficient_model.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/fitted_number.hpp"
#include "ui/model/text.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {

namespace {

/// A check that misses a whole number only by the rounding of its terms shows as that number.
double withoutRounding(double sum) {
    constexpr double belowTwelveDecimals = 5e-13;
    return std::abs(sum - std::round(sum)) < belowTwelveDecimals ? std::round(sum) + 0.0 : sum;
}

} // namespace

void CoefficientModel::setTable(CoefficientTable table) {
    const auto sameColumn = [](const auto& a, const auto& b) {
        return a.heading == b.heading && a.chosen == b.chosen && a.warning.empty() == b.warning.empty();
    };
    const bool sameShape = table.equation == table_.equation && table.rows.size() == table_.rows.size() &&
                           std::ranges::equal(table.columns, table_.columns, sameColumn);
    if (!sameShape) {
        beginResetModel();
    }
    table_ = std::move(table);
    wholeDigits_ = 1;
    for (const CoefficientTable::Row& row : table_.rows) {
        for (const double value : row.values) {
            wholeDigits_ = std::max(wholeDigits_, wholeDigits(value));
        }
    }
    if (sameShape) {
        announceCells();
    } else {
        endResetModel();
    }
}

void CoefficientModel::setLook(const Look& look) {
    if (std::exchange(look_, look) != look) {
        announceCells();
    }
}

void CoefficientModel::announceCells() {
    if (!table_.rows.empty()) {
        emit dataChanged(index(0, 0),
                         index(static_cast<int>(table_.rows.size()) - 1, static_cast<int>(table_.columns.size())));
    }
}

int CoefficientModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(table_.rows.size());
}

int CoefficientModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(table_.columns.size()) + 1;
}

QVariant CoefficientModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const CoefficientTable::Row& row = table_.rows[static_cast<std::size_t>(index.row())];
    if (role == Qt::ForegroundRole) {
        return row.check ? look_.faint : QVariant();
    }
    if (index.column() == 0) {
        return role == Qt::DisplayRole || role == Qt::ToolTipRole
                   ? qText(role == Qt::DisplayRole ? row.symbol : row.meaning)
                   : QVariant();
    }
    const auto column = static_cast<std::size_t>(index.column() - 1);
    const double value = row.values[column];
    switch (role) {
    case Qt::DisplayRole:
        return qText(fittedText(row.check ? withoutRounding(value) : value, wholeDigits_, look_.characters));
    case Qt::ToolTipRole:
    case Qt::AccessibleTextRole:
        return qText(row.symbol + " = " + (std::isnan(value) ? "n/a" : leadlag::exactText(value)) + '\n' + row.meaning);
    case Qt::FontRole:
        return look_.numbers;
    case Qt::BackgroundRole:
        return table_.columns[column].chosen ? look_.chosen : QVariant();
    case valueRole:
        return value;
    default:
        return {};
    }
}

QVariant CoefficientModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 1 || section >= columnCount()) {
        return {};
    }
    const CoefficientTable::Column& column = table_.columns[static_cast<std::size_t>(section - 1)];
    if (role == Qt::DisplayRole) {
        return QString(column.chosen ? "✓\u00a0" : "") + (column.warning.empty() ? "" : "⚠\u00a0") +
               qText(column.heading);
    }
    if (role == Qt::ToolTipRole && !column.warning.empty()) {
        return qText(column.warning);
    }
    return role == Qt::ToolTipRole && column.method
               ? QString(column.chosen ? "The chosen method" : "Click to choose this method")
               : QVariant();
}

QString CoefficientModel::exactText(QModelIndexList cells) const {
    std::sort(cells.begin(), cells.end());
    QString text;
    for (qsizetype i = 0; i < cells.size(); ++i) {
        const CoefficientTable::Row& row = table_.rows.at(static_cast<std::size_t>(cells[i].row()));
        if (i > 0) {
            text += cells[i].row() == cells[i - 1].row() ? '\t' : '\n';
        }
        text += qText(cells[i].column() == 0
                          ? row.key
                          : leadlag::exactText(row.values.at(static_cast<std::size_t>(cells[i].column() - 1))));
    }
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
        const std::string& warning = table_.columns[column].warning;
        if (!warning.empty() && std::ranges::count(cells, static_cast<int>(column) + 1, &QModelIndex::column) > 0) {
            text += "\n\nWarning: " + qText(warning);
        }
    }
    return text;
}

} // namespace leadlag
