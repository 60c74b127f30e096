#include "ui/controls/loop_diagram.hpp"

#include "ui/model/document.hpp"
#include "ui/model/theme.hpp"
#include "ui/typeset/label.hpp"

#include <QAbstractButton>
#include <QButtonGroup>
#include <QPainter>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

struct BlockWords {
    const char* name;
    const char* symbol; ///< marked up for spansOf(); empty for a block of one line
    const char* tip;
};

/// In the order of LoopPart.
constexpr std::array blockWords{
    BlockWords{"input", "", "Edit the input: the set point or the load, and the length of the run"},
    BlockWords{"controller", "⟨C⟩(⟨s⟩)", "Edit the controller C(s), from the error e to the drive u"},
    BlockWords{"plant", "⟨P⟩(⟨s⟩)", "Edit the plant P(s), its operating point and the limits of its drive"},
    BlockWords{"sensor", "", "Edit the noise and the quantisation of the measurement"},
    BlockWords{"sampling", "", "Edit the method, the rate and the latency"},
};

void paintCentred(QPainter& painter, const Label& label, QPointF centre) {
    label.paint(painter, centre - QPointF(label.width(), label.height()) / 2);
}

/// Through the points, with a head at the last.
void paintArrow(QPainter& painter, const QPolygonF& points, double head) {
    const QLineF back = QLineF(points.back(), points.at(points.size() - 2)).unitVector();
    const QPointF along(back.dx() * head, back.dy() * head);
    const QPointF across(-along.y() * 0.45, along.x() * 0.45);
    painter.drawPolyline(points);
    painter.save();
    painter.setBrush(painter.pen().color());
    painter.setPen(Qt::NoPen);
    painter.drawPolygon(QPolygonF{points.back(), points.back() + along + across, points.back() + along - across});
    painter.restore();
}

} // namespace

class LoopDiagram::Block : public QAbstractButton {
public:
    Block(const BlockWords& words, QWidget* parent) : QAbstractButton(parent), symbol_(words.symbol) {
        setText(words.name);
        setObjectName(text() + " block");
        setAccessibleName(text().left(1).toUpper() + text().mid(1));
        setToolTip(words.tip);
        setCheckable(true);
        setAutoExclusive(true); // as with radio buttons, Tab stops at the one that is down and the arrows do the rest
        setFocusPolicy(Qt::ClickFocus);
        connect(this, &QAbstractButton::toggled, this,
                [this](bool down) { setFocusPolicy(down ? Qt::StrongFocus : Qt::ClickFocus); });
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
    }

    void setFaulty(bool faulty) {
        if (std::exchange(faulty_, faulty) != faulty) {
            setAccessibleDescription(faulty ? "It holds an entry that cannot be used." : toolTip());
            update();
        }
    }

    [[nodiscard]] QSize sizeHint() const override {
        const int line = fontMetrics().height();
        return {std::max(fontMetrics().horizontalAdvance(text()) + line * 4 / 5, symbol_.empty() ? 0 : 3 * line),
                line * (symbol_.empty() ? 8 : 14) / 5 / 2 * 2 + 1}; // odd, so that a wire meets its middle pixel
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme theme = Theme::of(*this);
        const QColor accent = palette().color(QPalette::Active, QPalette::Highlight).darker(theme.dark ? 125 : 100);
        const QColor outline = isChecked() || underMouse() ? accent : palette().color(QPalette::PlaceholderText);
        const QColor words = isChecked() ? QColor(Qt::white) : theme.text;
        const QRectF box = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(faulty_ ? QPen(theme.warning, 3) : QPen(outline));
        painter.setBrush(isChecked() ? accent : theme.paper);
        painter.drawRoundedRect(faulty_ ? box.adjusted(1, 1, -1, -1) : box, 4, 4);
        if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
            painter.setPen(words);
            painter.drawRoundedRect(box.adjusted(2, 2, -2, -2), 2, 2);
        }
        painter.setPen(words);
        if (symbol_.empty()) {
            painter.drawText(rect(), Qt::AlignCenter, text());
            return;
        }
        QFont large = theme.font;
        large.setPixelSize(large.pixelSize() * 5 / 4);
        paintCentred(painter, Label(symbol_, large), {box.center().x(), 0.33 * height()});
        painter.setFont(font());
        painter.drawText(QRectF(0, 0.5 * height(), width(), 0.44 * height()), Qt::AlignCenter, text());
    }

private:
    std::string_view symbol_;
    bool faulty_ = false;
};

LoopDiagram::LoopDiagram(Document& document, const std::function<void(LoopPart)>& choose, QWidget* parent)
    : QWidget(parent), blocks_(new QButtonGroup(this)) {
    setObjectName("loop diagram");
    setAccessibleName("Parts of the loop");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (std::size_t i = 0; i < blockWords.size(); ++i) {
        blocks_->addButton(new Block(blockWords[i], this), static_cast<int>(i));
    }
    connect(blocks_, &QButtonGroup::idToggled, this, [choose](int id, bool down) {
        if (down) {
            choose(static_cast<LoopPart>(id));
        }
    });
    connect(&document, &Document::changed, this, [this, &document] {
        const bool isLoad = document.scenario().plant.inputIsLoad;
        if (std::exchange(inputIsLoad_, isLoad) != isLoad) {
            update();
        }
    });
}

LoopDiagram::Block& LoopDiagram::block(LoopPart part) const {
    return *static_cast<Block*>(blocks_->button(static_cast<int>(part)));
}

void LoopDiagram::select(LoopPart part) {
    const QSignalBlocker notTheUser(blocks_);
    block(part).setChecked(true);
}

void LoopDiagram::setFaulty(LoopPart part, bool faulty) {
    block(part).setFaulty(faulty);
}

QSize LoopDiagram::sizeHint() const {
    const int line = fontMetrics().height();
    return {18 * line,
            block(LoopPart::plant).sizeHint().height() + block(LoopPart::sensor).sizeHint().height() + line * 3 / 2};
}

void LoopDiagram::resizeEvent(QResizeEvent* /*event*/) {
    const int line = fontMetrics().height();
    const int diameter = line / 2 * 2;
    int forWires = width() - diameter;
    for (const LoopPart part : {LoopPart::input, LoopPart::controller, LoopPart::plant}) {
        forWires -= block(part).sizeHint().width();
    }
    // Returns the block's right edge.
    const auto place = [this](LoopPart part, int left, int middle) {
        const QSize size = block(part).sizeHint();
        block(part).setGeometry({{left, middle - size.height() / 2}, size});
        return left + size.width();
    };
    const int forward = line / 3 + block(LoopPart::plant).sizeHint().height() / 2;
    const int shortWire = forWires / 6;
    const int wire = (forWires - shortWire) / 3; // one that has a name
    const int junctionLeft = place(LoopPart::input, 0, forward) + shortWire;
    junction_ = QRectF(junctionLeft + 0.5, forward + 0.5 - diameter / 2.0, diameter, diameter);
    const int left = junctionLeft + diameter + wire;
    const int right = place(LoopPart::plant, place(LoopPart::controller, left, forward) + wire, forward);

    const int back = height() - line / 2 - block(LoopPart::sensor).sizeHint().height() / 2;
    place(LoopPart::sampling, left, back);
    place(LoopPart::sensor, right - block(LoopPart::sensor).sizeHint().width(), back);
}

void LoopDiagram::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    const QRectF input = block(LoopPart::input).geometry();
    const QRectF controller = block(LoopPart::controller).geometry();
    const QRectF plant = block(LoopPart::plant).geometry();
    const QRectF sensor = block(LoopPart::sensor).geometry();
    const QRectF sampling = block(LoopPart::sampling).geometry();
    const double line = fontMetrics().height();
    const double forward = plant.center().y();
    const double back = sensor.center().y();
    const double branch = qRound(plant.right() + 0.5 * (width() - plant.right())) + 0.5;
    const double onDrive = qRound((controller.right() + plant.left()) / 2) - 1.5;

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.faintText);
    const auto arrow = [&](const QPolygonF& points) { paintArrow(painter, points, 0.4 * line); };
    if (inputIsLoad_) {
        arrow({{input.center().x(), input.top()}, {input.center().x(), 0.5}, {onDrive, 0.5}, {onDrive, forward}});
    } else {
        arrow({{input.right(), forward}, {junction_.left(), forward}});
    }
    painter.drawEllipse(junction_);
    arrow({{junction_.right(), forward}, {controller.left(), forward}});
    arrow({{controller.right(), forward}, {plant.left(), forward}});
    arrow({{plant.right(), forward}, {1.0 * width(), forward}});
    arrow({{branch, forward}, {branch, back}, {sensor.right(), back}});
    arrow({{sensor.left(), back}, {sampling.right(), back}});
    arrow({{sampling.left(), back}, {junction_.center().x(), back}, {junction_.center().x(), junction_.bottom()}});

    painter.setPen(theme.text);
    const auto name = [&](const char* text, double x, double linesDown) {
        paintCentred(painter, Label(text, theme.font), {x, forward + linesDown * line});
    };
    name("⟨e⟩", (junction_.right() + controller.left()) / 2 - 1, -0.75);
    name("⟨u⟩", onDrive, inputIsLoad_ ? 0.65 : -0.75);
    name("⟨y⟩", branch + 0.2 * line, -0.75);
    name("−", junction_.center().x() - 0.65 * line, 0.9);
}

} // namespace leadlag
