#include "core/checks/climate.hpp"

#include <cmath>

namespace pb {

namespace {

constexpr double seaLevel = 1013.25;

/// Over water, in hPa, by Buck's equation.
double saturationPressure(double celsius) {
    return 6.1121 * std::exp((18.678 - celsius / 234.5) * celsius / (257.14 + celsius));
}

} // namespace

// The energy balance of adiabatic saturation, as in the ASHRAE handbook.
double humidityAtWetBulb(double celsius, double wetCelsius) {
    const double saturated = 0.621945 * saturationPressure(wetCelsius) / (seaLevel - saturationPressure(wetCelsius));
    const double water = ((2501 - 2.326 * wetCelsius) * saturated - 1.006 * (celsius - wetCelsius)) /
                         (2501 + 1.86 * celsius - 4.186 * wetCelsius);
    return seaLevel * water / (0.621945 + water) / saturationPressure(celsius);
}

double wetBulb(double celsius, double humidity) {
    double low = celsius - 80;
    double high = celsius;
    for (int i = 0; i < 40; ++i)
        (humidityAtWetBulb(celsius, (low + high) / 2) < humidity ? low : high) = (low + high) / 2;
    return high;
}

} // namespace pb
