// Nothing moves under the pointer when a value changes, and nothing is cut off on a small screen.
#include "core/views/view.hpp"
#include "tests/support/step_test_log.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QTest>

#include <map>

namespace leadlag::test {
namespace {

class SteadyWindow : public Window {
protected:
    using Places = std::map<std::string, QPoint>;

    static std::string nameOf(const QWidget& widget) {
        const QString text = widget.objectName().isEmpty() ? widget.property("text").toString() : widget.objectName();
        return std::string(widget.metaObject()->className()) + ' ' + text.toStdString();
    }

    /// Of all that can be clicked or dragged in the side panels.
    [[nodiscard]] Places places() {
        finishLayout();
        Places found;
        for (const QWidget* widget : window->centralWidget()->findChildren<QWidget*>()) {
            const bool isControl = widget->focusPolicy() != Qt::NoFocus && !widget->objectName().isEmpty();
            const bool followsFacts = widget->objectName() == "show H(z)"; // whose number varies with the system
            const bool inMiddle = plot().parentWidget()->parentWidget()->isAncestorOf(widget);
            if (widget->isVisible() && isControl && !followsFacts && !inMiddle) {
                // Another method may bring another form of the table, which has words of its own above it.
                const QString form =
                    widget->inherits("QTableView") ? find<QComboBox>("Coefficient form").currentText() : "";
                found[nameOf(*widget) + form.toStdString()] = widget->mapTo(window.get(), QPoint());
            }
        }
        return found;
    }

    void expectNothingMoves(const std::function<void()>& change) {
        const Places before = places();
        ASSERT_GT(before.size(), 15U);
        change();
        for (const auto& [name, place] : places()) {
            if (before.contains(name)) {
                EXPECT_EQ(place.y(), before.at(name).y()) << name;
                EXPECT_EQ(place.x(), before.at(name).x()) << name;
            }
        }
    }

    void expectNothingMovesOnTyping(const QString& field, const QStringList& texts) {
        for (const QString& text : texts) {
            SCOPED_TRACE((field + " = " + text).toStdString());
            expectNothingMoves([&] { type(field, text); });
        }
    }

    /// A panel may scroll up and down, but never sideways.
    void expectWithinItsParents(const QWidget& widget) const {
        bool scrolls = false;
        for (const QWidget* outer = widget.parentWidget(); outer != nullptr; outer = outer->parentWidget()) {
            const QRect place(widget.mapTo(outer, QPoint()), widget.size());
            scrolls = scrolls || qobject_cast<QScrollArea*>(outer->parentWidget()) != nullptr;
            EXPECT_TRUE(place.left() >= 0 && place.right() < outer->width()) << "at the side";
            EXPECT_TRUE(scrolls || (place.top() >= 0 && place.bottom() < outer->height())) << "at the top or the foot";
        }
    }

    static void expectRoomForItsContent(const QWidget& widget) {
        if (const auto* list = qobject_cast<const QComboBox*>(&widget)) {
            QStyleOptionComboBox option;
            option.initFrom(list);
            const QRect room =
                list->style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField);
            EXPECT_LE(list->fontMetrics().horizontalAdvance(list->currentText()), room.width());
        } else if (const auto* tabs = qobject_cast<const QTabBar*>(&widget)) {
            for (int i = 0; i < tabs->count(); ++i) {
                EXPECT_TRUE(!tabs->isTabVisible(i) || tabs->rect().contains(tabs->tabRect(i))) << i;
            }
        } else if (const auto* table = qobject_cast<const QTableView*>(&widget)) {
            EXPECT_EQ(table->horizontalScrollBar()->maximum(), 0);
        } else if (const auto* pane = dynamic_cast<const TextPane*>(&widget)) {
            for (const TextBox& text : pane->textBoxes()) {
                EXPECT_TRUE(QRectF(pane->rect()).adjusted(-1, -1, 1, 1).contains(text.box)) << text.text.toStdString();
            }
        } else if (qobject_cast<const QSlider*>(&widget) != nullptr) {
            EXPECT_GE(widget.width(), 40);
        } else if (const auto* label = qobject_cast<const QLabel*>(&widget);
                   (label != nullptr && !label->wordWrap()) || widget.inherits("QAbstractButton")) {
            EXPECT_GE(widget.width(), widget.sizeHint().width());
            EXPECT_GE(widget.height(), widget.sizeHint().height());
        }
    }

    void expectNothingCutOff() {
        finishLayout();
        finishLayout(); // a row that wraps takes a second pass
        int measured = 0;
        for (const QWidget* widget : window->centralWidget()->findChildren<QWidget*>()) {
            const bool isLeaf = widget->layout() == nullptr && widget->children().size() < 8;
            if (widget->isVisible() && widget->height() > 0 && (isLeaf || widget->inherits("QTableView"))) {
                SCOPED_TRACE(nameOf(*widget));
                if (qobject_cast<QScrollArea*>(widget->parentWidget()) == nullptr) {
                    expectWithinItsParents(*widget);
                }
                expectRoomForItsContent(*widget);
                ++measured;
            }
        }
        EXPECT_GT(measured, 30);
        EXPECT_TRUE(!plot().isVisible() || plot().fits());
    }

    /// 1024×768, and 1920×1080 at 200 %, each less a title bar.
    void onSmallScreens(const std::function<void()>& check) {
        for (const QSize size : {QSize(1024, 728), QSize(960, 500)}) {
            SCOPED_TRACE(size.width());
            window->resize(size);
            finishLayout();
            ASSERT_EQ(window->size(), size);
            check();
        }
    }

    void expectNothingCutOffInAnyView() {
        onSmallScreens([this] {
            for (const View& view : views()) {
                SCOPED_TRACE(view.name);
                window->stage().setView(view.name);
                expectNothingCutOff();
            }
        });
    }
};

TEST_F(SteadyWindow, NoFieldMovesAsTheEquationIsTypedIn) {
    expectNothingMovesOnTyping("a1", {"1.2345e-5", "x", "50"});
    expectNothingMovesOnTyping("b1", {"-0.0012345", "500"});
    expectNothingMovesOnTyping("gain", {"1234.5", "1"});
    expectNothingMovesOnTyping("dt", {"-1", "30"});
    choose("System form", "text");
    type("tf", "1/s"); // a typed system starts from rest, which has other fields
    expectNothingMovesOnTyping("tf", {"2", "1/(s+1", "(s^2+1)/(s^2+3s+1)"});
}

TEST_F(SteadyWindow, NoFieldMovesAsTheMethodIsChosenForAFilter) {
    for (const char* form : {"low-pass", "high-pass", "notch"}) {
        SCOPED_TRACE(form);
        choose("System form", form);
        type("dt", "1 ms");
        expectNothingMovesOnTyping("f0", {"1", "50", "200", "450"});
    }
    expectNothingMoves([this] { click("automatic method"); });
    expectNothingMoves([this] { click("automatic method"); });
    expectNothingMoves([this] { click("linear", &find<QScrollArea>("parameters")); });
}

TEST_F(SteadyWindow, NoFieldMovesAsALoopIsTunedOrLost) {
    click("plant");
    type("plant.tf", "0.7e^(-20s)/(150s+1)");
    type("dt", "1");
    choose("tune", "pi");
    expectNothingMovesOnTyping("peak-sensitivity", {"2.4", "0.5", "1.3"});
    expectNothingMovesOnTyping("operating point", {"58", "58 K at 50 %"});
    expectNothingMovesOnTyping("plant.tf", {"70e^(-20s)/(150s+1)", "1/(", "0.7"});
}

TEST_F(SteadyWindow, ABadEntrysReasonFloatsBesideItAndCoversNoField) {
    click("plant");
    type("limit-low", "x");
    const Places all = places();
    const QWidget& message = find<QWidget>("limit-low message");
    const QRect place(message.mapTo(window.get(), QPoint()), message.size());
    EXPECT_EQ(message.visibleRegion().boundingRect(), message.rect());
    EXPECT_GE(place.left(), find<QWidget>("parameters").width());
    EXPECT_NEAR(place.top(), all.at("QLineEdit limit-low").y(), 10);
    click("controller block");
    EXPECT_FALSE(message.isVisible());
    click("plant block");
    EXPECT_TRUE(message.isVisible());
    find<QLineEdit>("limit-low").setFocus();
    press(Qt::Key_Escape);
    EXPECT_FALSE(message.isVisible());
}

TEST_F(SteadyWindow, NothingOfTheExampleOrOfAFilterIsCutOff) {
    expectNothingCutOffInAnyView();
    choose("System form", "butterworth");
    expectNothingCutOffInAnyView();
}

TEST_F(SteadyWindow, NothingOfALoopIsCutOff) {
    click("plant");
    type("plant.tf", "0.7e^(-20s)/(150s+1)");
    type("dt", "1");
    choose("tune", "pid");
    expectNothingCutOffInAnyView();
    window->stage().setView("response");
    onSmallScreens([this] {
        for (const char* block : {"input block", "controller block", "sensor block", "sampling block"}) {
            SCOPED_TRACE(block);
            click(block);
            expectNothingCutOff();
        }
    });
    click("controller block");
    choose("System form", "chain");
    choose("Add a stage", "low-pass");
    choose("tune-for", "margin");
    onSmallScreens([this] { expectNothingCutOff(); });
}

TEST(NarrowTable, BreaksNoNumberAndNoWord) {
    const TextTable table{{"loop", "rise 10–90 %", "overshoot", "settling ±2 %", "peak after load", "recovery"},
                          {{"continuous", "213000 s", "4.91 %", "427000 s", "−2.35 °C", "518000 s"}}};
    for (int width = 240; width < 600; width += 7) {
        TextBlock block(Theme::forPrint(), width);
        block.addTable(table, {Ink::reference});
        QStringList lines;
        for (const PlacedText& text : block.placed({})) {
            EXPECT_TRUE(text.label.whole()) << text.label.plainText().toStdString() << " in " << width;
            EXPECT_LE(text.box.right(), width + 1);
            lines << text.label.plainText().split('\n');
        }
        for (const std::string& cell : table.rows[0]) {
            EXPECT_TRUE(lines.contains(qText(cell))) << cell << " in " << width;
        }
    }
}

TEST_F(SteadyWindow, NothingOfAFitIsCutOff) {
    answerWithFile(box.write("heater.csv", HeaterTest().table()));
    click("Fit a model to a step test");
    onSmallScreens([this] { expectNothingCutOff(); });
}

} // namespace
} // namespace leadlag::test
