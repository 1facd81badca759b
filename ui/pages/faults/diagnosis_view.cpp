#include "ui/pages/faults/diagnosis_view.hpp"

#include "core/pictures/image_file.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"

#include <QFileInfo>
#include <QListWidget>
#include <QListWidgetItem>

#include <cmath>

namespace pb::ui {

DiagnosisView::DiagnosisView(Workbench& bench)
    : m_bench(bench), m_summary(paragraph({})), m_better(button({}, {},
                                                                [this] {
                                                                    const std::string name = m_betterPattern;
                                                                    m_file.clear();
                                                                    m_bench.picture.choose(name);
                                                                    emit m_bench.pageRequested("patterns");
                                                                })),
      m_likely(button({}, {}, [this] { m_bench.picture.choose(m_likelySent.substr(0, m_likelySent.find(':'))); })),
      m_pictures(new PictureRow({"Given as sent", "Grabbed", "Difference"})), m_causes(new CauseList("Causes")),
      m_job(bench.workers) {
    setObjectName("Diagnosis");

    m_causes->setToolTip("Click a cause to simulate it");

    QPushButton* open = button(
        "Open the grabbed frame…", "A lossless capture of what arrived, at the module's size",
        [this] {
            if (const QString file = askForImage(this, "Open the grabbed frame"); !file.isEmpty())
                load(file);
        },
        "primary");
    QVBoxLayout* layout = column(this, 0, 10);
    layout->addWidget(m_summary);
    layout->addLayout(row({open, m_better, m_likely, nullptr}));
    layout->addWidget(m_pictures, 30);
    layout->addWidget(m_causes, 20);
    layout->addStretch(1);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(m_causes, signal, this, [this](const QListWidgetItem* item) { emit chosen(m_causes->faultsOf(item)); });
}

void DiagnosisView::load(const QString& file) {
    m_file = file;
    refresh();
}

void DiagnosisView::refresh() {
    if (m_file.isEmpty())
        return present({},
                       "Choose the picture that was sent, at the right; noise tells most. Then open or drop the frame "
                       "that a grabber or an FPGA received.",
                       "muted");
    present({}, "Comparing…", "muted");
    m_job.start(
        "Diagnosing",
        [this, file = m_file, project = m_bench.document.project(),
         choice = m_bench.picture.current()](const Job& job) {
            const auto seen = readImage(toPath(file), targetOf(project), false, job.quiet());
            const auto sent = std::make_shared<Frame>();
            pb::render(choice.picture(), *sent, job.quiet());
            const std::array previews{makePreview(pictureOf(sent), job.quiet()),
                                      makePreview(pictureOf(seen), job.quiet()),
                                      makePreview(differenceOf(pictureOf(sent), pictureOf(seen)), job.quiet())};
            const QString what =
                QString("Sent: %1. Seen: %2.\n").arg(qs(choice.pattern.title), QFileInfo(file).fileName());
            return [this, what, previews, diagnosis = diagnose(project, *sent, *seen, job)] {
                present(diagnosis, what + qs(diagnosis.summary), diagnosis.causes.empty() ? "warn" : "");
                for (int i = 0; i < 3; ++i)
                    m_pictures->view(i)->setPreview(previews.at(i));
                m_pictures->show();
            };
        },
        [this](const QString& message) { present({}, message, "bad"); });
}

void DiagnosisView::release() {
    m_job.stop();
    for (int i = 0; i < 3; ++i)
        m_pictures->view(i)->setMessage({});
}

void DiagnosisView::present(const Diagnosis& diagnosis, const QString& summary, const char* tone) {
    m_pictures->hide();
    m_betterPattern = diagnosis.betterPattern;
    m_likelySent = diagnosis.likelySent;
    m_likely->setText("Compare with " + qs(m_likelySent));
    m_likely->setVisible(!m_likelySent.empty() && m_likelySent != m_bench.picture.current().text());
    m_summary->setText(summary);
    setTone(m_summary, tone);
    m_better->setText("Go to the pattern " + qs(diagnosis.betterPattern));
    m_better->setVisible(!diagnosis.betterPattern.empty());
    m_causes->show(m_bench.document.project(), diagnosis.causes);
}

} // namespace pb::ui
