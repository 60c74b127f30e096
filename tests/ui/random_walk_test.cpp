#include "core/discretisation/methods.hpp"
#include "core/export/coefficient_table.hpp"
#include "core/project/project.hpp"
#include "core/teaching/lessons/lesson_writer.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/thread_signal.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/tables/coefficient_model.hpp"

#include <QListWidget>
#include <QPlainTextEdit>
#include <QTest>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace leadlag::test {
namespace {

/// Takes the machine's speed out of a walk. The window's timers never fire, and a worker's result reaches the window
/// only while the walk waits for it, so a step that does not wait always interrupts the view.
class StoppedClock : public QObject {
public:
    explicit StoppedClock(std::function<bool()> waiting) : waiting_(std::move(waiting)) {
        QApplication::instance()->installEventFilter(this);
    }

    bool eventFilter(QObject* receiver, QEvent* event) override {
        if (event->type() == QEvent::Timer) {
            return receiver->inherits("QTimer") && receiver->objectName() != "asker";
        }
        auto* result = event->type() == QEvent::MetaCall ? qobject_cast<ThreadSignal*>(receiver) : nullptr;
        if (result == nullptr || waiting_()) {
            return false;
        }
        emit result->raised(); // to the back of the queue
        return true;
    }

private:
    std::function<bool()> waiting_;
};

class RandomWalk : public Window {
protected:
    /// How often the walk was in each part of the window, counted at the steps where it waits for the view.
    struct Visits {
        int drawn = 0;
        int loops = 0;
        int chains = 0;
        int drafts = 0;
    };

    /// One random action, and the checks that must hold after any.
    void takeStep(int step) {
        act();
        QApplication::processEvents();
        // Mostly the next step interrupts the view, as a quick user would; now and then the view must finish.
        if (step % 10 == 0) {
            settle();
            const bool drawn = window->document().problem().isEmpty();
            visits.drawn += drawn ? 1 : 0;
            visits.loops += drawn && scenario().plant.on ? 1 : 0;
            visits.chains += drawn && scenario().entry.form == chainFormName ? 1 : 0;
            visits.drafts += step % 20 == 0 && expectTheDraftToReadBack() ? 1 : 0;
        }
        SCOPED_TRACE("step " + std::to_string(step) + '\n' + projectText(scenario(), "/"));
        ASSERT_FALSE(contains(window->document().problem().toStdString(), "a fault in LeadLag"));
        ASSERT_GT(scenario().sampling.dt, 0);
        expectTheTableToAgree();
    }

    /// Where each step leads. `pause` is in milliseconds, and gives the workers time that they otherwise lack.
    std::vector<std::string> route(int steps, unsigned long pause) {
        std::vector<std::string> places;
        for (int step = 0; step < steps && !HasFatalFailure(); ++step) {
            takeStep(step);
            QThread::msleep(pause);
            places.push_back(window->stage().view() + '\n' + projectText(scenario(), "/"));
        }
        return places;
    }

    /// With a new window that remembers nothing.
    void startAgain() {
        window.reset();
        QSettings().clear();
        box.output("rm -rf home/data");
        random_.seed(seed());
        restart();
    }

    Visits visits;

private:
    /// --gtest_random_seed takes another walk.
    static unsigned seed() { return 11U + static_cast<unsigned>(GTEST_FLAG_GET(random_seed)); }

    void act() {
        const auto roll = random_() % 100;
        if (roll < 30) {
            typeSomething();
        } else if (roll < 40) {
            pushASlider();
        } else if (roll < 54) {
            if (auto* list = anyVisible<QComboBox>(); list != nullptr) {
                list->setCurrentIndex(below(list->count()));
                if (const QString name = list->currentData().toString(); !name.isEmpty() && name != "recording") {
                    emit list->activated(list->currentIndex());
                }
            }
        } else if (roll < 70) {
            QTest::keyClick(window->windowHandle(), Qt::Key_Z,
                            roll < 66 ? Qt::ControlModifier : Qt::ControlModifier | Qt::ShiftModifier);
        } else if (roll < 79) {
            QTest::keyClick(window->windowHandle(), static_cast<Qt::Key>(Qt::Key_1 + below(7)), Qt::ControlModifier);
        } else if (roll < 86) {
            useTheTools();
        } else if (roll < 90) {
            useThePlot();
        } else if (roll < 91) {
            buildAChain();
        } else if (roll < 95) {
            writeALesson();
        } else {
            teach();
        }
    }

    void expectTheTableToAgree() {
        window->stage().setTable("c");
        const Scenario& now = scenario();

        try {
            // An automatic two-stage filter has no c form, and shows b and a as a chain does.
            const bool hasFive =
                !now.automatic.method || now.sampling.method != Method::twoStage || now.model().order() < 2;
            const std::optional<System> section = hasFive ? now.model().asSection() : std::nullopt;
            const auto columnOf = [&](const Sampling& sampling) {
                if (!section) {
                    return discretiseChain(now.model(), sampling).b;
                }
                const std::array<double, 5> c = discretise(*section, sampling).c;
                return std::vector<double>(c.begin(), c.end());
            };
            (void)columnOf(now.sampling);
            const auto* model = dynamic_cast<CoefficientModel*>(find<QTableView>("coefficients").model());
            const std::vector<CoefficientTable::Column>& columns = model->table().columns;
            const auto& rows = model->table().rows;
            const int firstRow = !rows.empty() && rows.front().symbol == "delay" ? 1 : 0;
            for (std::size_t j = 0; j < columns.size() && find<QTableView>("coefficients").isVisible(); ++j) {
                if (std::isnan(cell(0, static_cast<int>(j) + 1)) && !columns[j].chosen) {
                    continue; // a method that does not apply
                }
                const std::vector<double> wanted =
                    columnOf(withMethod(now.sampling, columns[j].method.value_or(Method::zoh)));
                for (std::size_t i = 0; i < wanted.size(); ++i) {
                    ASSERT_EQ(cell(firstRow + static_cast<int>(i), static_cast<int>(j) + 1), wanted[i]);
                }
            }
        } catch (const Error&) {
            ASSERT_FALSE(find<QTableView>("coefficients").isVisible() && find<QTableView>("coefficients").isEnabled())
                << "a table that has no values must look stale";
        }
    }

    /// Returns whether there was one.
    bool expectTheDraftToReadBack() {
        if (!window->stage().showsDraft()) {
            return false;
        }
        const Draft& draft = window->lessons().draft();
        EXPECT_TRUE(window->stage().lesson() == draft.lesson() && window->stage().stepIndex() == draft.index());
        const std::string text = lessonText(draft.lesson(), Wording::asTyped);
        const Lesson read = parseLesson(text, "", Wording::asTyped);
        EXPECT_EQ(lessonText(read, Wording::asTyped), text);
        EXPECT_EQ(qText(read.steps.at(draft.index()).text), find<QPlainTextEdit>("step text").toPlainText());
        return true;
    }

    int below(qsizetype count) { return static_cast<int>(random_() % static_cast<std::size_t>(count)); }

    template <typename Widget>
    Widget* anyVisible() {
        QList<Widget*> all = window->centralWidget()->findChildren<Widget*>();
        all.removeIf([](const Widget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
        return all.isEmpty() ? nullptr : all[below(all.size())];
    }

    void typeSomething() {
        static const QStringList numbers{"1e300", "-1e300", "1e-300", "-1e-300", "0",   "-0",   "1", "2", "0.5",
                                         "-3",    "0.1",    "25",     "7",       "1e9", "1e-9", "",  "x", "5e-324"};
        static const QStringList systems{
            "1/s",        "1/s^2",       "s/(s+1e300)",       "1/(s^2+1)", "0",
            "s^2",        "(s+1)/(s-1)", "1/(1e-300s^2+s+1)", "1/(",       "K/(T*s+1)^3*exp(-L*s)",
            "1/(s+1)^16", "exp(-1e9s)"};
        static const QStringList formulas{"t>5", "1/(t-3)", "sin(t)", "1e300t", "exp(t)", "0", "abs(t-2)", "2t+"};
        if (auto* field = anyVisible<QLineEdit>(); field != nullptr) {
            const QStringList& texts = field->objectName() == "formula" ? formulas : numbers;
            field->setFocus();
            field->selectAll();
            field->insert(field->objectName().endsWith("tf") ? systems[below(systems.size())]
                                                             : texts[below(texts.size())]);
            QTest::keyClick(field, Qt::Key_Return);
            QTest::keyClick(field, below(8) == 0 ? Qt::Key_Tab : Qt::Key_Escape);
        }
    }

    void pushASlider() {
        if (auto* slider = anyVisible<QSlider>(); slider != nullptr) {
            QTest::mouseClick(slider, Qt::LeftButton, {}, {below(slider->width()), slider->height() / 2});
            QTest::keyClick(slider, below(2) == 0 ? Qt::Key_Up : Qt::Key_Down);
        }
    }

    void useTheTools() {
        QList<QCheckBox*> boxes = window->findChildren<QCheckBox*>();
        boxes.removeIf([](const QCheckBox* each) { return !each->isVisible() && !each->window()->inherits("QMenu"); });
        boxes[below(boxes.size())]->click();
        if (!scenario().plant.on && below(4) == 0) { // the boxes above turn it off again
            find<QAbstractButton>("plant").click();
        }
        find<QAbstractButton>(std::array{"Pin", "Step through", "▶", "sensor", "quadratic", "linear", "blend"}.at(
                                  static_cast<std::size_t>(below(7))))
            .click();
        window->stage().setTable(coefficientForms()[below(6)].name);
        for (const char* name : {"remedy 1", "1.down", "2.active", "2.remove", "limits", "tune again"}) {
            if (auto* button = window->findChild<QAbstractButton*>(name);
                button != nullptr && button->isVisible() && below(2) == 0) {
                button->click();
            }
        }
    }

    void useThePlot() {
        if (window->stage().step() != nullptr) {
            finishLayout(); // a step's words show at once if they are ready in time, and their height moves the plot
        }
        const QPoint at(below(plot().width()), below(plot().height()));
        const std::vector<RootHandle> handles = plot().figure().handles;
        if (const QPointF root =
                handles.empty() ? QPointF(-1, -1) : plot().toPixel(0, handles[0].at.real(), handles[0].at.imag());
            QRectF(plot().rect()).contains(root) && std::isfinite(root.x() + root.y())) {
            drag(plot(), root.toPoint(), at);
        }
        QWheelEvent wheel(at, plot().mapToGlobal(at), {}, {0, (below(41) - 20) * 120}, Qt::NoButton, {},
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(&plot(), &wheel);
        QTest::mouseClick(&plot(), Qt::LeftButton, {}, at);
    }

    void buildAChain() {
        if (auto* form = window->findChild<QComboBox*>("System form"); form != nullptr && form->isVisible()) {
            form->setCurrentIndex(form->findData(qText(chainFormName)));
            emit form->activated(form->currentIndex());
        }
    }

    void writeALesson() {
        static const QStringList words{"{dt}", "{peak_error:zoh}", "$\\frac{a}{b}$", "\n", "\\$", "é", " ", "text"};
        static const QStringList slips{"{", "$", "$\\left($", "{none}", "}", "\\"};
        const int roll = below(10);
        if (roll < 2 || !window->stage().showsDraft()) {
            const bool full = window->lessons().draft().lesson().steps.size() > 6;
            QTest::keyClick(window->windowHandle(), Qt::Key_L, Qt::ControlModifier);
            for (int removed = 0; full && removed < 3; ++removed) {
                find<QAbstractButton>("✕").click();
            }
        } else if (roll < 5) {
            auto& field = find<QPlainTextEdit>(below(2) == 0 ? "step text" : "step try");
            if (!field.extraSelections().isEmpty()) {
                field.selectAll();
            }
            field.insertPlainText(below(6) == 0 ? slips[below(slips.size())] : words[below(words.size())]);
        } else if (roll < 6) {
            auto& list = find<QListWidget>("steps");
            list.setCurrentRow(below(list.count()));
        } else {
            static const QStringList buttons{"↑", "↓", "✕", "Undo", "Redo", "Update the step", "notice offer"};
            if (auto& button = find<QAbstractButton>(buttons[below(buttons.size())]); button.isVisible()) {
                button.click();
            }
        }
    }

    void teach() {
        const int roll = below(16);
        if (roll < 5) {
            window->stage().startBuiltInLesson(static_cast<std::size_t>(below(std::ssize(builtInLessons()))));
        } else if (roll == 5) {
            window->stage().leaveLesson(); // this is a way out of settings so extreme that nothing can be drawn
            window->document().open(openingScenario(), {});
        } else if (roll == 6) {
            window->stage().setProjector(below(3) == 0);
        } else {
            window->centralWidget()->setFocus();
            QTest::keyClick(window->windowHandle(),
                            std::array{Qt::Key_Right, Qt::Key_Right, Qt::Key_Left, Qt::Key_Up, Qt::Key_Escape}.at(
                                static_cast<std::size_t>(below(5))));
        }
    }

    std::mt19937 random_{seed()};
    StoppedClock clock_{[this] { return waiting(); }};
};

TEST_F(RandomWalk, RepeatsFromItsSeedAtAnySpeed) {
    constexpr int steps = 200;
    const std::vector<std::string> hurried = route(steps, 0);
    startAgain();
    const std::vector<std::string> leisurely = route(steps, 10);
    ASSERT_EQ(hurried.size(), leisurely.size());
    for (std::size_t step = 0; step < hurried.size(); ++step) {
        ASSERT_EQ(hurried[step], leisurely[step]) << "step " << step;
    }
    EXPECT_GT(std::set(hurried.begin(), hurried.end()).size(), 30U) << "the walk hardly moves";
}

using LongRandomWalk = RandomWalk;

TEST_F(LongRandomWalk, TenThousandStepsLeaveTheTablesRight) {
    // Any change to the window changes the route. So one that has missed a part of the window goes on further.
    const auto hasBeenEverywhere = [&] { return std::min({visits.loops, visits.chains, visits.drafts}) > 40; };
    for (int step = 0; step < 10'000 || (step < 20'000 && !hasBeenEverywhere()); ++step) {
        ASSERT_NO_FATAL_FAILURE(takeStep(step));
    }
    EXPECT_GT(visits.loops, 40) << "the walk seldom closes a loop";
    EXPECT_GT(visits.chains, 40) << "the walk seldom builds a chain";
    EXPECT_GT(visits.drafts, 40) << "the walk seldom writes a lesson";
    EXPECT_GT(visits.drawn, 400) << "the walk spends too long on refused input to test much";
}

} // namespace
} // namespace leadlag::test
