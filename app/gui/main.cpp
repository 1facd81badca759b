#include "ui/window/launch.hpp"

int main(int argc, char** argv) {
    return pb::ui::launch(argc, argv);
}
