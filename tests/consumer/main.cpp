#include <panelbench/panelbench.hpp>

#include <iostream>

int main() try {
    panelbench::Project project("M280HKJ-L30");
    project.set("power.data_to_backlight", "120 ms");
    for (const panelbench::Finding& finding : project.check())
        if (finding.status == "fail")
            std::cout << finding.rule << " needs " << finding.min.value() << " s (" << finding.basis << ")\n";
    project.set("power.data_to_backlight", "250 ms");
    std::cout << project.exportAs("modeline");
    return project.passes() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
