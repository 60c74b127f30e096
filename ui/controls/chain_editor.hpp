#pragma once

#include "core/defaults/entry_place.hpp"

#include <QWidget>

#include <vector>

class QCheckBox;
class QLabel;
class QToolButton;
class QVBoxLayout;

namespace leadlag {

class ChoiceBox;
class Document;
class Stage;
class SystemEditor;

/// The stages of a chain, each with an editor of its own. It is hidden while the system has another form.
class ChainEditor : public QWidget {
public:
    ChainEditor(Document& document, Stage& stage, EntryPlace place, QWidget* parent);

private:
    /// It shows whichever stage has its index.
    struct StageRow {
        SystemEditor* editor;
        QCheckBox* active;
        QToolButton* up;
        QToolButton* down;
        QToolButton* remove;
        QLabel* tunedMark;
    };

    [[nodiscard]] bool isController() const;
    void addStage(std::string_view form);
    void refresh();
    void markTunedStage();
    void addRow();
    void removeLastRow();
    void changeStages(const QString& name, const std::function<void(std::vector<SystemEntry>&)>& change);

    Document& document_;
    Stage& stage_;
    EntryPlace place_;
    QVBoxLayout* column_;
    QWidget* stages_;
    ChoiceBox* add_;
    std::vector<StageRow> rows_;
};

} // namespace leadlag
