#include <QApplication>
#include <QSettings>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
    // The same with or without a display, and never in the way of whoever runs the tests.
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("PANELBENCH_TEST_PLATFORM", "offscreen").toUtf8());
    testing::InitGoogleTest(&argc, argv);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("panelbench");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    return RUN_ALL_TESTS();
}
