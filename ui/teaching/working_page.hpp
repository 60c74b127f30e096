#pragma once

#include "core/teaching/working.hpp"
#include "ui/plot/text_block.hpp"
#include "ui/teaching/typesetter.hpp"

#include <QAbstractScrollArea>

#include <string>
#include <vector>

namespace leadlag {

/// The derivation of the present coefficients, typeset.
class WorkingPage : public QAbstractScrollArea {
public:
    explicit WorkingPage(QWidget* parent = nullptr);

    void setLines(std::vector<WorkingLine> lines);
    /// Fades the page under the reason; an empty one shows it plainly again.
    void setStale(const QString& reason);

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    struct SetLine {
        std::string source;
        int height = 0;
        MathsBox maths{};
        TextBlock prose{};
    };

    [[nodiscard]] SetLine set(const WorkingLine& line) const;
    /// Sets only the lines that have changed.
    void layOut();

    Theme theme_;
    std::vector<WorkingLine> lines_;
    std::vector<SetLine> set_;
    QString staleReason_;
};

} // namespace leadlag
