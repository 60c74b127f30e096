#include "ui/teaching/parts_menu.hpp"

#include "core/text/spans.hpp"
#include "ui/model/draft.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace leadlag {

PartsMenu::PartsMenu(Draft& draft, Stage& stage, std::function<ViewParts()> parts, QWidget* parent)
    : QMenu(parent), draft_(draft), stage_(stage), parts_(std::move(parts)) {
    setObjectName("step parts");
    connect(this, &QMenu::aboutToShow, this, &PartsMenu::fill);
}

void PartsMenu::fill() {
    clear();
    addTick("The table, on the projector and the handout", !draft_.step().table.empty(), [this](bool shown) {
        draft_.editStep("change of a step's table",
                        [&](LessonStep& step) { step.table = shown ? stage_.table() : ""; });
        if (!shown) {
            stage_.setTable(Stage::usualTable);
        }
    });
    if (stage_.view() != draft_.step().view) {
        addAction("This is not the step's view. Update the step first.")->setEnabled(false);
    } else if (stage_.view() != workingPageName) {
        const ViewParts parts = parts_();
        addPanels(parts.panels);
        addSeries(parts.series);
    }
}

QAction* PartsMenu::addTick(const std::string& label, bool ticked, const std::function<void(bool)>& set) {
    QAction* action = addAction(qText(label).replace("&", "&&"));
    action->setCheckable(true);
    action->setChecked(ticked);
    connect(action, &QAction::triggered, this, set);
    return action;
}

void PartsMenu::addPanels(const std::vector<PartName>& all) {
    std::vector<std::string> ids(all.size());
    std::ranges::transform(all, ids.begin(), &PartName::id);
    const std::vector<std::string> chosen = stage_.panels();
    const auto isShown = [chosen](const std::string& id) {
        return chosen.empty() || std::ranges::count(chosen, id) > 0;
    };
    addSeparator();
    for (const PartName& panel : all) {
        QAction* action = addTick(
            "Panel: " + unmarked(panel.label), isShown(panel.id), [this, ids, id = panel.id, isShown](bool shown) {
                std::vector<std::string> panels;
                std::ranges::copy_if(ids, std::back_inserter(panels),
                                     [&](const std::string& each) { return each == id ? shown : isShown(each); });
                stage_.setPanels(panels == ids ? std::vector<std::string>() : panels);
                draft_.editStep("change of a step's panels", [&](LessonStep& step) { step.panels = stage_.panels(); });
            });
        action->setEnabled(!isShown(panel.id) || std::ranges::count_if(ids, isShown) > 1); // one must stay
    }
}

void PartsMenu::addSeries(const std::vector<PartName>& all) {
    addSeparator();
    for (const PartName& series : all) {
        addTick(unmarked(series.label), std::ranges::count(stage_.hidden(), series.id) == 0,
                [this, id = series.id](bool shown) {
                    std::vector<std::string> hidden = stage_.hidden();
                    std::erase(hidden, id);
                    if (!shown) {
                        hidden.push_back(id);
                    }
                    stage_.setHidden(hidden);
                    draft_.editStep("change of a step's series", [&](LessonStep& step) { step.hidden = hidden; });
                });
    }
}

} // namespace leadlag
