#pragma once

#include "core/views/controls/pid_table.hpp"

#include <QWidget>

#include <vector>

namespace leadlag {

/// A few numbers side by side, large enough to read while typing them into a PLC.
class GainCards : public QWidget {
public:
    explicit GainCards(QWidget* parent = nullptr);

    void setReadings(std::vector<PidReading> readings);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<PidReading> readings_;
};

} // namespace leadlag
