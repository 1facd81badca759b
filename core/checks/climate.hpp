#pragma once

namespace pb {

/// The thermodynamic wet-bulb temperature at sea level, in °C. `humidity` is from 0 to 1.
double wetBulb(double celsius, double humidity);

/// The relative humidity at which air of this temperature has that wet-bulb temperature; above 1 if it is cooler.
double humidityAtWetBulb(double celsius, double wetCelsius);

} // namespace pb
