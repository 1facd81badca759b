#include "ui/window/launch.hpp"

#include "core/base/error.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "ui/editor/editor_starts.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/export/report_document.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/page_table.hpp"

#include <QApplication>
#include <QBuffer>
#include <QCommandLineParser>
#include <QEventLoop>
#include <QFileInfo>
#include <QMessageLogContext>
#include <QRegularExpression>
#include <QSettings>

#include <cstdio>

namespace pb::ui {
namespace {

constexpr int badUsage = 2;
constexpr const char* noDisplay =
    "there is no display to open the window on. Use --screenshot FILE.png, or panelbench-cli.";

int refuse(const std::string& message) {
    std::fprintf(stderr, "panelbench: %s\n", message.c_str());
    return badUsage;
}

bool hasDisplay() {
#ifdef Q_OS_LINUX
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

void logQtMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    logWarning("Qt: " + message.toStdString());
    if (type == QtFatalMsg && message.contains("platform plugin"))
        std::_Exit(refuse(noDisplay));
    if (type == QtFatalMsg)
        refuse(message.toStdString());
}

void declareOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription("A workbench for bringing up LCD panels.");
    parser.addPositionalArgument(
        "TARGET", "A library id, a panel file (.toml), a project (.pbench) or a datasheet (.pdf).", "[TARGET]");
    parser.addOptions({{"set", "Change a setting; may be repeated.", "KEY=VALUE"},
                       {"page", "The page to show.", "NAME"},
                       {"screenshot", "Save the window once the page has its results, then exit.", "FILE.png"},
                       {"report", "Save the report as PDF, then exit. Needs no display.", "FILE.pdf"},
                       {"size", "The size of the window.", "WxH"}});
    parser.addHelpOption();
    parser.addVersionOption();
}

QString pageFrom(const QCommandLineParser& parser) {
    std::vector<std::string> names;
    for (const PageKind& kind : pageKinds()) {
        if (!parser.isSet("page") || kind.isNamed(parser.value("page")))
            return parser.value("page");
        names.push_back(kind.name.toStdString());
    }
    const std::string given = parser.value("page").toStdString();
    throw InputError(inQuotes(given) + " is not a page. " + suggestion(given, names));
}

std::optional<QSize> sizeFrom(const QCommandLineParser& parser) {
    if (!parser.isSet("size"))
        return std::nullopt;
    const auto match = QRegularExpression("^(\\d{3,4})[xX×](\\d{3,4})$").match(parser.value("size"));
    if (!match.hasMatch())
        throw InputError("--size " + inQuotes(parser.value("size").toStdString()) + ": write WxH, such as 1366x768.");
    return QSize(match.captured(1).toInt(), match.captured(2).toInt());
}

void takeScreenshot(MainWindow& window, const Workbench& bench, const QString& file) {
    // Results can start further jobs and layouts, so it takes several quiet turns in a row.
    for (int quiet = 0; quiet < 5; quiet = bench.workers.idle() ? quiet + 1 : 0) {
        QEventLoop turn;
        QTimer::singleShot(10, &turn, &QEventLoop::quit);
        turn.exec();
    }
    QBuffer png;
    QWidget* const dialog = QApplication::activeModalWidget();
    (dialog ? dialog : &window)->grab().save(&png, "PNG");
    writeFile(toPath(file), png.data().toStdString());
}

int runWindow(const QCommandLineParser& parser) {
    if (parser.positionalArguments().size() > 1)
        throw InputError("give one TARGET at most.");
    const QString page = pageFrom(parser);
    const auto size = sizeFrom(parser);
    Library library = Library::load();
    const QString target = parser.positionalArguments().value(0);
    const bool sheet = opensInEditor(target) && !parser.isSet("report");
    const Project project = target.isEmpty() || sheet ? library.example() : library.open(target.toStdString());

    Workbench bench(std::move(library), project);
    if (target.endsWith(".pbench", Qt::CaseInsensitive))
        bench.document.markSaved(QFileInfo(target).absoluteFilePath());
    Project changed = project;
    for (const QString& text : parser.values("set"))
        bench.library.apply(changed, parseAssignment(text.toStdString()));

    if (parser.isSet("report")) {
        stampEvidence(changed);
        const Report report = check(changed);
        writeFile(toPath(parser.value("report")), reportPdf(changed, report));
        std::printf("%s\nBench: %s\n", report.verdict().headline().c_str(), report.bench().brief().c_str());
        return report.passes() ? 0 : 1;
    }

    MainWindow window(bench);
    if (!parser.isSet("screenshot"))
        window.resume();
    bench.document.edit("Command-line settings", [&](Project& next) { next = changed; });
    emit bench.pageRequested(page);
    if (size)
        window.resize(*size);
    window.show();
    if (sheet)
        draftFromFile(bench, &window, target);
    if (!parser.isSet("screenshot"))
        return QApplication::exec();
    takeScreenshot(window, bench, parser.value("screenshot"));
    return 0;
}

} // namespace

int launch(int argc, char** argv) {
    const bool headless = !hasDisplay();
    if (headless)
        qputenv("QT_QPA_PLATFORM", "offscreen");
    startLog();
    qInstallMessageHandler(logQtMessage);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("panelbench");
    QApplication::setApplicationName("panelbench");
    QApplication::setApplicationVersion(qs(version()));
    QSettings::setDefaultFormat(QSettings::IniFormat);

    QCommandLineParser parser;
    declareOptions(parser);
    if (!parser.parse(QApplication::arguments()))
        return refuse(parser.errorText().toStdString() + " See --help.");
    parser.process(application);
    if (headless && !parser.isSet("screenshot") && !parser.isSet("report"))
        return refuse(noDisplay);
    try {
        return runWindow(parser);
    } catch (const InputError& error) {
        logWarning(error.what());
        return refuse(error.what());
    }
}

} // namespace pb::ui
