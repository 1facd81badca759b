#include "ui/pages/faults/diagnosis_view.hpp"

#include "core/pictures/image_file.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/two_line_items.hpp"

#include <QFileInfo>
#include <QListWidget>
#include <QListWidgetItem>

#include <cmath>

namespace pb::ui {

DiagnosisView::DiagnosisView(Workbench& bench)
    : m_bench(bench), m_summary(paragraph({})), m_better(button({}, {},
                                                                [this] {
                                                                    const std::string name = m_diagnosis.betterPattern;
                                                                    m_file.clear();
                                                                    m_bench.picture.choose(name);
                                                                    emit m_bench.pageRequested("patterns");
                                                                })),
      m_causes(new QListWidget), m_job(bench.workers) {
    setObjectName("Diagnosis");
    m_causes->setObjectName("Causes");
    m_causes->setAccessibleName("Causes");
    m_causes->setToolTip("Click a cause to simulate it");
    useTwoLineItems(m_causes);
    QPushButton* open = button(
        "Open the grabbed frame…", "A lossless capture of what arrived, at the module's size",
        [this] {
            if (const QString file = askForImage(this, "Open the grabbed frame"); !file.isEmpty())
                load(file);
        },
        "primary");
    QVBoxLayout* layout = column(this, 0, 10);
    layout->addWidget(m_summary);
    layout->addLayout(row({open, m_better, nullptr}));
    layout->addWidget(m_causes, 1);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(m_causes, signal, this, [this](const QListWidgetItem* item) {
            emit chosen(m_diagnosis.causes.at(m_causes->row(item)).faults);
        });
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
            Frame sent;
            pb::render(choice.picture(), sent, job.quiet());
            const QString what =
                QString("Sent: %1. Seen: %2.\n").arg(qs(choice.pattern.title), QFileInfo(file).fileName());
            return [this, what, diagnosis = diagnose(project, sent, *seen, job)] {
                present(diagnosis, what + qs(diagnosis.summary), "");
            };
        },
        [this](const QString& message) { present({}, message, "bad"); });
}

void DiagnosisView::release() {
    m_job.stop();
}

void DiagnosisView::present(const Diagnosis& diagnosis, const QString& summary, const char* tone) {
    m_causes->clear();
    m_diagnosis = diagnosis;
    m_summary->setText(summary);
    setTone(m_summary, tone);
    m_better->setText("Go to the pattern " + qs(diagnosis.betterPattern));
    m_better->setVisible(!diagnosis.betterPattern.empty());
    const Project& project = m_bench.document.project();
    for (const Cause& cause : diagnosis.causes) {
        QStringList fixes;
        for (const Fault& fault : cause.faults)
            fixes << qs(fault.advice(project).fix);
        auto* item = new QListWidgetItem(
            QString("%1 %   %2").arg(std::floor(cause.match * 1000) / 10).arg(qs(titleOf(project, cause.faults))),
            m_causes);
        item->setStatusTip(fixes.isEmpty() ? "The link is healthy." : fixes.join(' '));
    }
}

} // namespace pb::ui
