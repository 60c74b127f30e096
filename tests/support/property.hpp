#pragma once

#include "leadlag/system.hpp"

#include <functional>
#include <string>

namespace leadlag::test {

/// Checks the property on seeded cases, and shrinks one that fails. The functions below work only inside it.
void forAll(const std::function<void()>& property, int cases = 100);

[[nodiscard]] int anyBelow(int count);
[[nodiscard]] double anyBetween(double low, double high);
[[nodiscard]] double anySize(double low, double high);

/// Of any kind that is not unstable, turning near `omega`.
[[nodiscard]] System anySystem(double omega);

void requireNear(double actual, double expected, double tolerance, const std::string& what);

} // namespace leadlag::test
