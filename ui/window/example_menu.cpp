#include "ui/window/example_menu.hpp"

#include "core/base/error.hpp"
#include "core/base/places.hpp"
#include "core/checks/check.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/connector/compare_dialog.hpp"

#include <QDesktopServices>
#include <QUrl>

namespace pb::ui {

ExampleMenu::ExampleMenu(Workbench& bench, QWidget* window, std::function<bool()> mayDiscard)
    : QMenu("&Examples", window), m_bench(bench), m_mayDiscard(std::move(mayDiscard)) {
    try {
        m_examples = readExamples();
    } catch (const InputError& error) {
        m_bench.fail(qs(error.what()));
    }
    setEnabled(!m_examples.empty());
    for (int i = 0; i < std::ssize(m_examples); ++i)
        addAction(qs(m_examples[i].title), this, [this, i] { open(i); });
    connect(&bench.document, &Document::restarted, this, [this] { m_opened.clear(); });
    connect(&bench.document.history(), &QUndoStack::indexChanged, this, [this](int place) {
        if (const auto later = m_opened.upper_bound(place); later != m_opened.begin() && !m_bench.story.isEmpty())
            m_bench.story = qs(m_examples.at(m_current = std::prev(later)->second).story);
    });
    addSeparator();
    m_steps << addAction("&Next Example", QKeySequence("F8"), this, [this] { step(1); })
            << addAction("&Previous Example", QKeySequence("Shift+F8"), this, [this] { step(-1); });
    addAction("Open Their &Folder", this, [this] {
        if (!QDesktopServices::openUrl(QUrl::fromLocalFile(pathText(exampleFolder()))))
            m_bench.confirm("The examples' files are in " + pathText(exampleFolder()));
    });
}

void ExampleMenu::step(int by) {
    if (const int count = static_cast<int>(m_examples.size()); count > 0)
        open(m_current < 0 ? 0 : (m_current + by + count) % count);
}

void ExampleMenu::open(int index) {
    if (m_comparison)
        m_comparison->close();
    // Before an audience nothing is asked. What was tried on the last example stays in the history, and so unsaved.
    Document& document = m_bench.document;
    const bool stepping =
        m_bench.presenting && !m_bench.story.isEmpty() && document.file().isEmpty() && document.modified();
    if (!stepping && !m_mayDiscard())
        return;
    const Example& example = m_examples.at(index);
    try {
        const Project opened = example.open(m_bench.library);
        if (stepping)
            document.edit("Open an example", [&](Project& project) { project = opened; });
        else
            document.reset(opened, {});
        m_opened.erase(m_opened.lower_bound(document.history().index()), m_opened.end());
        m_opened[document.history().index()] = m_current = index;
        m_bench.story = qs(example.story);
        parentWidget()->setFocus();
        emit m_bench.pageRequested(qs(example.page));
        emit m_bench.exampleOpened();
        if (!example.capture.empty())
            emit m_bench.findingRequested(*check(opened).byGravity().front());
    } catch (const InputError& error) {
        return m_bench.fail(qs(error.what()));
    }
    if (!example.visitor.empty()) {
        m_comparison = showComparison(m_bench, parentWidget(), qs(example.visitor), qs(example.story));
        m_comparison->addActions(m_steps);
    }
}

} // namespace pb::ui
