#pragma once

#include "core/export/coefficient_table.hpp"

#include <QAbstractTableModel>
#include <QColor>
#include <QFont>

namespace leadlag {

/// A CoefficientTable for a view: the symbols in column 0, and the numbers with as many digits as fit.
class CoefficientModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    /// The double itself.
    static constexpr int valueRole = Qt::UserRole;

    struct Look {
        int characters = 12;
        QFont numbers{};
        QColor chosen{};
        QColor faint{};

        bool operator==(const Look&) const = default;
    };

    void setTable(CoefficientTable table);
    void setLook(const Look& look);
    [[nodiscard]] const CoefficientTable& table() const { return table_; }

    /// The cells, separated by tabs, with every digit.
    [[nodiscard]] QString exactText(QModelIndexList cells) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    void announceCells();

    CoefficientTable table_;
    Look look_;
    int wholeDigits_ = 1;
};

} // namespace leadlag
