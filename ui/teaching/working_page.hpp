#pragma once

#include "core/teaching/working.hpp"
#include "ui/plot/text_block.hpp"
#include "ui/teaching/typesetter.hpp"

#include <QAbstractScrollArea>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace leadlag {

class PartButton;

/// The derivation of the present coefficients, typeset, with parts that unfold.
class WorkingPage : public QAbstractScrollArea {
public:
    using Parts = std::vector<std::string>;

    /// `onFolding` is given the unfolded parts whenever the user changes them.
    explicit WorkingPage(
        std::function<void(const Parts&)> onFolding = [](const Parts&) {}, QWidget* parent = nullptr);

    void setLines(std::vector<WorkingLine> lines);
    [[nodiscard]] const Parts& unfolded() const { return unfolded_; }
    /// Unfolds just these, and keeps the first of them at the top until the page is scrolled. With none, that is the
    /// page's start.
    void presentParts(Parts parts);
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
    void fold(const std::string& part, bool open);
    /// From the top of its title to the foot of its last line in sight, on the whole page.
    [[nodiscard]] QRect extentOf(const std::string& part) const;
    /// Scrolls as little as it can. Of a stretch that is too tall, it shows the start.
    void bringIntoSight(const QRect& stretch);

    Theme theme_;
    std::vector<WorkingLine> lines_;
    std::vector<SetLine> set_;
    QString staleReason_;
    std::function<void(const Parts&)> onFolding_;
    std::map<std::string, PartButton*> buttons_;
    Parts unfolded_;
    bool presenting_ = false;
};

} // namespace leadlag
