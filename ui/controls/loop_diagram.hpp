#pragma once

#include <QWidget>

#include <functional>

class QButtonGroup;

namespace leadlag {

class Document;

enum class LoopPart { input, controller, plant, sensor, sampling };

/// The loop as a block diagram. Its blocks are buttons, of which one is down: the part that is being edited.
class LoopDiagram : public QWidget {
public:
    /// `choose` hears only what the user picks.
    LoopDiagram(Document& document, const std::function<void(LoopPart)>& choose, QWidget* parent = nullptr);

    void select(LoopPart part);
    /// For a part that holds a bad entry, which may be out of sight.
    void setFaulty(LoopPart part, bool faulty);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Block;

    [[nodiscard]] Block& block(LoopPart part) const;

    QButtonGroup* blocks_;
    QRectF junction_; ///< where the measurement is taken from the set point
    bool inputIsLoad_ = false;
};

} // namespace leadlag
