#pragma once

#include "core/views/controls/controls.hpp"

#include <QWidget>

#include <functional>
#include <vector>

class QGridLayout;

namespace leadlag {

class Document;
class ControlRow;
class Stage;

/// A row for each of the scenario's controls that `select` keeps.
class ControlGroup : public QWidget {
public:
    using Selector = std::function<void(std::vector<Control>&)>;

    /// `namePrefix` tells its fields from those of another group with the same controls.
    ControlGroup(Document& document, Stage& stage, Selector select, int columns = 1, QString namePrefix = {},
                 QWidget* parent = nullptr);

    [[nodiscard]] static Selector only(Control::Group group);
    [[nodiscard]] static Selector ownedBy(const EntryPlace& place);

    /// Lets it be narrower than its columns need, and then have fewer.
    void wrapWhenNarrow();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();
    void refresh();
    void rebuildFrom(std::size_t first, const std::vector<Control>& controls);
    void followStep();
    void nudge(int steps);

    Document& document_;
    Stage& stage_;
    Selector select_;
    int columns_;
    bool wraps_ = false;
    QString namePrefix_;
    QGridLayout* grid_;
    std::vector<ControlRow*> rows_;
};

} // namespace leadlag
