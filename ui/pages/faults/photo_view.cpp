#include "ui/pages/faults/photo_view.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/faults/simulation.hpp"
#include "core/patterns/photo_card.hpp"
#include "core/photo/photo_diagnosis.hpp"
#include "core/pictures/image_codecs.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include <QFileInfo>

namespace pb::ui {

PhotoView::PhotoView(Workbench& bench)
    : m_bench(bench), m_side(new QWidget), m_pieces(new ChoiceBox("Photo shown")), m_summary(paragraph({})),
      m_fix(paragraph({}, Text::Strong)), m_pictures(new PictureRow({"The photo, straightened", "Expected"})),
      m_causes(new CauseList("Causes of the photo")), m_photoJob(bench.workers), m_expectedJob(bench.workers) {
    setObjectName("Photo diagnosis");
    m_better = button({}, {}, [this] {
        if (const Evidence* piece = m_bench.document.project().piece(m_shown); piece && piece->photo)
            m_bench.picture.choose(piece->photo->betterPattern);
        emit m_bench.pageRequested("patterns");
    });
    QVBoxLayout* layout = column(this, 0, 8);
    layout->addWidget(m_summary);
    layout->addWidget(m_fix);
    layout->addWidget(m_pictures, 1);
    layout->addLayout(row({m_better, nullptr}));
    buildSide();
    connect(m_pieces, &QComboBox::activated, this, [this] {
        m_shown = m_pieces->currentText().toStdString();
        refresh();
    });
    connect(m_causes, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item)
            showExpected(m_causes->faultsOf(item));
    });
}

void PhotoView::buildSide() {
    m_remove = button("Remove", "Takes this photo out of the evidence. Undo brings it back.", [this] {
        m_bench.document.edit("Remove the photo",
                              [name = m_shown](Project& changed) { removeEvidence(changed, name); });
    });
    QVBoxLayout* side = column(m_side, 0, 6);
    side->addLayout(
        row({button("Show the card", "Full screen, or as a file", [this] { sendCardTo("patterns"); }),
             button("Send to the board", "Through ssh, adb or a serial console", [this] { sendCardTo("board"); })}));
    side->addWidget(button(
        "Open a photo…", "Or drop it on this page",
        [this] { load(askToOpenMany(this, "Open a photo of the card", "Photos (*.jpg *.jpeg *.png);;All files (*)")); },
        "primary"));
    QHBoxLayout* piece = row({m_pieces, m_remove});
    piece->setStretch(0, 1);
    side->addLayout(piece);
    side->addWidget(m_causes, 100);
    side->addStretch(1);
}

void PhotoView::sendCardTo(const QString& page) {
    m_bench.picture.choose("photo-card");
    emit m_bench.pageRequested(page);
}

void PhotoView::load(const QStringList& files) {
    for (const QString& file : files) {
        m_bench.workers.keep(
            Workers::Stake::Evidence, "Reading the photo", this,
            [this, file, project = m_bench.document.project()](const Job& job) {
                const std::string name = QFileInfo(file).fileName().toStdString();
                Evidence piece = evidenceOf(
                    diagnosePhoto(project, readBytes(toPath(file), limits::imageBytes), name, true, job), name);
                piece.module = project.panel->id;
                return [this, piece] {
                    m_bench.document.deliver(
                        "Add the photo",
                        [this, piece](Project& changed) { m_shown = addEvidence(changed, piece).first; },
                        [this](const QString& error) {
                            if (!error.isEmpty())
                                m_bench.fail(error);
                        });
                };
            });
    }
}

void PhotoView::refresh() {
    const Project& project = m_bench.document.project();
    m_pieces->clear();
    for (const Evidence& piece : project.evidence)
        if (piece.photo && project.counts(piece))
            m_pieces->addItem(qs(piece.name));
    const int place = m_pieces->findText(qs(m_shown), Qt::MatchExactly | Qt::MatchCaseSensitive);
    m_pieces->setCurrentIndex(place < 0 ? m_pieces->count() - 1 : place);
    m_shown = m_pieces->currentText().toStdString();
    const auto photo = m_shown.empty() ? nullptr : project.piece(m_shown)->photo;
    m_pieces->setVisible(photo != nullptr);
    m_remove->setVisible(photo != nullptr);
    m_better->setVisible(photo && !photo->betterPattern.empty());
    m_fix->setVisible(photo && !photo->fix.empty());
    m_summary->setText(photo ? qs(photo->summary)
                             : "Put the photo card on the panel, pixel for pixel. Photograph the whole glass from the "
                               "front, sharp and with no lamp "
                               "mirrored in it. Then drop the JPEG here.");
    setTone(m_summary, photo ? std::array{"good", "warn", "bad"}.at(photo->outcome) : "muted");
    std::vector<Cause> causes;
    try {
        for (std::size_t i = 0; photo && i < photo->causes.size(); ++i)
            if (const Faults faults = faultsOf(project, photo->causes[i]); i == 0 || !causes[0].faults.empty())
                causes.push_back({faults, photo->causes[i].match});
    } catch (const InputError&) {
        // The module's link was edited since. The words of the result still stand.
        causes.clear();
    }
    m_causes->show(project, causes);
    causes.empty() ? showExpected({}) : m_causes->setCurrentRow(0);
    if (!photo) {
        m_photoJob.stop();
        return m_pictures->view(0)->setMessage("No photo yet");
    }
    m_better->setText("Go to the pattern " + qs(photo->betterPattern));
    m_photoJob.start(
        {},
        [this, photo, shape = FrameShape{project.panel->width, project.panel->height, 8}](const Job& job) {
            const auto fitted = std::make_shared<Frame>();
            fitFrame(decodePhoto(photo->jpeg, "the photo", limits::imageSide), shape, *fitted, job);
            return [this, preview = makePreview(pictureOf(fitted), job)] { m_pictures->view(0)->setPreview(preview); };
        },
        [this](const QString& message) { m_pictures->view(0)->setMessage(message); });
}

void PhotoView::showExpected(const Faults& faults) {
    Project project = m_bench.document.project();
    project.setup.mapping = project.expected().mapping;
    m_pictures->setTitle(1, faults.empty() ? "The card on a healthy link"
                                           : "Expected: " + qs(midSentence(titleOf(project, faults))));
    m_fix->setText(qs(fixFor(project, faults)));
    m_expectedJob.start(
        {},
        [this, project, faults](const Job& job) {
            const auto glass = std::make_shared<Frame>();
            simulate(project, PhotoCard(targetOf(project)).picture(), faults, *glass, job);
            return [this, preview = makePreview(pictureOf(glass), job)] { m_pictures->view(1)->setPreview(preview); };
        },
        [this](const QString& message) { m_pictures->view(1)->setMessage(message); });
}

void PhotoView::release() {
    m_photoJob.stop();
    m_expectedJob.stop();
    for (int i = 0; i < 2; ++i)
        isVisible() ? m_pictures->view(i)->expire() : m_pictures->view(i)->setMessage({});
}

} // namespace pb::ui
