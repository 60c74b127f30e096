#pragma once

#include "core/export/coefficient_table.hpp"

#include <QTableView>

#include <functional>

namespace leadlag {

class CoefficientModel;

/// A table of coefficients that shows as many digits as its width allows, and copies them all.
class CoefficientView : public QTableView {
public:
    /// `choose` is told of a click on a method's heading.
    explicit CoefficientView(const std::function<void(Method)>& choose);

    void setTable(CoefficientTable table, Method chosen);
    [[nodiscard]] const CoefficientTable& table() const;

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fit();

    CoefficientModel* model_;
    Method chosen_ = Method::quadratic;
};

} // namespace leadlag
