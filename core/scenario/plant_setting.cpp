#include "core/scenario/plant_setting.hpp"

namespace leadlag {

const SystemEntry& firstPlant() {
    static const SystemEntry plant = entryFromText("2/(10s+1)");
    return plant;
}

} // namespace leadlag
