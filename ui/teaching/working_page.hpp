#pragma once

#include "core/teaching/working/working.hpp"
#include "ui/typeset/text_block.hpp"
#include "ui/typeset/typesetter.hpp"

#include <QAbstractScrollArea>

#include <map>
#include <string>
#include <vector>

namespace leadlag {

class PartButton;
class Stage;

/// The derivation of the present coefficients, typeset, with parts that unfold.
class WorkingPage : public QAbstractScrollArea {
public:
    /// The stage holds which parts are unfolded.
    explicit WorkingPage(Stage& stage, QWidget* parent = nullptr);

    void setLines(std::vector<WorkingLine> lines);
    /// Fades the page under the reason; an empty one shows it plainly again.
    void setStale(const QString& reason);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    struct SetLine {
        std::string source; ///< empty while it is folded away
        int height = 0;
        int top = 0;
        MathsBox maths{};
        TextBlock prose{};
    };

    [[nodiscard]] SetLine set(const WorkingLine& line) const;
    /// Sets only the lines that have changed.
    void layOut();
    void layOutAfresh();
    void placeButtons();
    void chooseLines();
    void followStage();
    void fold(const std::string& part, bool open);
    /// From the top of its title to the foot of its last line in sight, on the whole page.
    [[nodiscard]] QRect extentOf(const std::string& part) const;
    /// Scrolls as little as it can. Of a stretch that is too tall, it shows the start.
    void bringIntoSight(const QRect& stretch);

    Stage& stage_;
    Theme theme_;
    std::vector<WorkingLine> whole_;
    std::vector<WorkingLine> lines_; ///< all of those, or what a projected step shows of them
    std::vector<SetLine> set_;
    QString staleReason_;
    std::map<std::string, PartButton*> buttons_;
    std::vector<std::string> unfolded_;
    bool presenting_ = false; ///< the first unfolded part is kept at the top, until the user scrolls
};

} // namespace leadlag
