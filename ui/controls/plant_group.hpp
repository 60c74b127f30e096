#pragma once

#include <QWidget>

namespace leadlag {

class Document;
class Stage;

/// The plant: its model, and where it operates.
class PlantGroup : public QWidget {
public:
    PlantGroup(Document& document, Stage& stage, QWidget* parent = nullptr);
};

} // namespace leadlag
