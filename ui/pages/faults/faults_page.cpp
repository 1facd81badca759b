#include "ui/pages/faults/faults_page.hpp"

#include "core/faults/simulation.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/faults/diagnosis_view.hpp"
#include "ui/pages/faults/fault_gallery.hpp"
#include "ui/pages/faults/fault_list.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/image_view.hpp"
#include "ui/widgets/picture_picker.hpp"

#include <QFileInfo>
#include <QGridLayout>
#include <QImageReader>
#include <QStackedWidget>

#include "core/links/link_codec.hpp"
#include "core/model/link_type.hpp"
#include "ui/pages/faults/photo_view.hpp"
#include <algorithm>
#include <cmath>

namespace pb::ui {
namespace {

class FaultsPage : public Page {
public:
    explicit FaultsPage(Workbench& bench)
        : Page(bench, {}), m_modes(new Segments("Mode", {"Simulate", "Gallery", "Photo", "Diagnose"})),
          m_stack(new QStackedWidget), m_both(new PictureRow({"Sent", "Seen, simulated"})), m_sent(m_both->view(0)),
          m_seen(m_both->view(1)), m_outcome(paragraph({})), m_probe(paragraph({}, Text::Normal, "muted")),
          m_faults(new FaultList(bench)), m_gallery(new FaultGallery(bench)), m_photo(new PhotoView(bench)),
          m_diagnosis(new DiagnosisView(bench)), m_job(bench.workers) {
        addTool(m_modes);
        m_stack->addWidget(sideBySide());
        m_stack->addWidget(m_gallery);
        m_stack->addWidget(m_photo);
        m_stack->addWidget(m_diagnosis);
        m_stack->addWidget(m_unmodelled = paragraph({}, Text::Normal, "muted"));
        m_unmodelled->setAlignment(Qt::AlignCenter);
        m_unmodelled->setMargin(40);
        m_main->addWidget(m_stack, 1);
        m_side->addWidget(m_photo->side(), 100);
        m_side->addWidget(m_pickerTitle = label("Picture that is sent", Text::Strong));
        m_side->addWidget(m_picker = new PicturePicker(bench, PicturePicker::Look::DropDown));
        m_side->addWidget(m_faultsTitle = label("Faults to simulate", Text::Strong));
        m_side->addWidget(m_faults);
        m_side->addStretch();

        const auto simulateThese = [this](const Faults& faults) {
            m_modes->setCurrent(Simulate);
            m_faults->setFaults(faults);
        };
        connect(m_modes, &Segments::chosen, this, &FaultsPage::refresh);
        connect(m_gallery, &FaultGallery::chosen, this, simulateThese);
        connect(m_diagnosis, &DiagnosisView::chosen, this, simulateThese);
        connect(&bench.picture, &PictureChoice::changed, this, &FaultsPage::refreshIfShown);
        connect(&bench, &Workbench::evidenceRequested, this, [this](const QString& name) {
            if (const Evidence* piece = project().piece(name.toStdString()); piece && piece->photo) {
                showPhoto(piece->name);
                emit m_bench.pageRequested("faults");
            }
        });
        connect(m_faults, &FaultList::changed, this, &FaultsPage::refreshIfShown);
        connect(&bench, &Workbench::exampleOpened, this, [this] {
            m_faults->setFaults({});
            showFirstView();
        });
        showFirstView();
    }

    bool wants(const QString& file) const override {
        return isVisible() && (isPhoto(file) || (m_modes->current() == Diagnose && isImageName(file)));
    }

    void showFinding(const Finding& finding) override { showPhoto(finding.evidence); }

    void takeFiles(const QStringList& files) override {
        if (!project().panel->link.type().codec())
            return m_bench.fail(qs(noCodecFor(project().panel->link)));
        if (isPhoto(files.front())) {
            showPhoto({});
            return m_photo->load(files);
        }
        m_diagnosis->load(files.front());
        if (files.size() > 1)
            m_bench.fail("One frame is diagnosed at a time. Not used: " + files.mid(1).join(", "));
    }

private:
    enum Mode { Simulate, Gallery, Photo, Diagnose };

    /// An image of the module's size is one to send, or a grabbed frame.
    bool isPhoto(const QString& file) const {
        const QString suffix = QFileInfo(file).suffix().toLower();
        if (!isImageName(file))
            return suffix == "heic" || suffix == "heif" || suffix == "avif";
        return m_modes->current() == Photo ||
               (QImageReader(file).size() != QSize(project().panel->width, project().panel->height) &&
                (m_modes->current() != Diagnose || suffix.startsWith('j')));
    }

    void showFirstView() {
        const bool photos = std::any_of(project().evidence.begin(), project().evidence.end(),
                                        [](const Evidence& piece) { return piece.photo != nullptr; });
        m_modes->setCurrent(photos ? Photo : Simulate);
        refreshIfShown();
    }

    void showPhoto(const std::string& name) {
        m_photo->showPiece(name);
        m_modes->setCurrent(Photo);
        refreshIfShown();
    }

    QWidget* sideBySide() {
        auto* whole = new QWidget;
        QVBoxLayout* layout = column(whole, 0, 6);
        layout->addWidget(m_both, 1);
        layout->addWidget(m_outcome);
        layout->addWidget(m_probe);
        for (ImageView* view : {m_sent, m_seen}) {
            connect(view, &ImageView::probed, this, &FaultsPage::showProbe);
            connect(view, &ImageView::activated, &m_bench, &Workbench::pixelRequested);
        }
        return whole;
    }

    void refresh() override {
        m_faults->follow();
        release();
        const LinkFormat& link = project().panel->link;
        m_modes->setVisible(link.type().codec() != nullptr);
        m_sideCard->setVisible(link.type().codec() != nullptr);
        if (!link.type().codec()) {
            m_title->setText("Faults");
            m_unmodelled->setText(qs(noCodecFor(link)) +
                                  "\n\nThe Board page follows a dark panel from its driver to its light, and the "
                                  "Patterns page has pictures to judge by eye.");
            return m_stack->setCurrentWidget(m_unmodelled);
        }
        const int mode = m_modes->current();
        m_stack->setCurrentIndex(mode);
        // A made-up fault must not stand beside a real diagnosis.
        m_faultsTitle->setVisible(mode < Photo);
        m_faults->setVisible(mode < Photo);
        m_pickerTitle->setVisible(mode != Photo);
        m_picker->setVisible(mode != Photo);
        m_photo->side()->setVisible(mode == Photo);
        m_title->setText(
            std::array{"Sent and seen", "Which looks like yours?", "Diagnose a photo", "Diagnose a grabbed frame"}.at(
                mode));
        if (mode == Gallery)
            m_gallery->refresh();
        else if (mode == Photo)
            m_photo->refresh();
        else if (mode == Diagnose)
            m_diagnosis->refresh();
        else
            startSimulation();
    }

    void release() override {
        m_job.stop();
        m_gallery->release();
        m_photo->release();
        m_diagnosis->release();
        m_outcome->clear();
        for (ImageView* view : {m_sent, m_seen})
            isVisible() && m_modes->current() == Simulate ? view->expire() : view->setMessage({});
    }

    void startSimulation() {
        m_job.start(
            "Simulating",
            [this, snapshot = project(), faults = m_faults->faults(),
             choice = m_bench.picture.current()](const Job& job) {
                const Picture picture = choice.picture();
                const auto frame = std::make_shared<Frame>();
                const Framing framing = simulate(snapshot, picture, faults, *frame, job);
                const double changed = changedShare(picture, *frame, job.quiet());
                const auto seen = framing == Framing::Lost ? nullptr : makePreview(pictureOf(frame), job.quiet());
                return [=, this, sent = makePreview(picture, job.quiet())] {
                    m_sent->setPreview(sent);
                    seen ? m_seen->setPreview(seen) : m_seen->setMessage("No picture");
                    m_outcome->setText(outcomeText(framing, changed));
                };
            },
            [this](const QString& message) {
                m_sent->setMessage(message);
                m_seen->setMessage(message);
            });
    }

    QString changeText(double changed) const {
        if (const Mapping& mapping = project().setup.mapping;
            changed > 0 && m_faults->faults().empty() && mapping == project().expected().mapping)
            return QString("Every pixel arrives as well as %1 can carry it: red and blue lose their lowest bit.")
                .arg(qs(mapping.name));
        if (changed > 0)
            return QString("%1 % of the pixels arrive wrong.").arg(std::max(std::floor(changed * 1000), 1.0) / 10);
        if (m_faults->faults().empty())
            return "Every pixel arrives as it was sent. Add a fault to see what it would do, or look through the "
                   "gallery.";
        return m_bench.picture.current().pattern.name.starts_with("noise")
                   ? "These faults change nothing on this module."
                   : "This picture does not show these faults; noise shows the most.";
    }

    QString outcomeText(Framing framing, double changed) const {
        QStringList parts;
        if (framing != Framing::Lost)
            parts << changeText(changed);
        if (project().sent().mapping != project().expected().mapping)
            parts << QString("The setup itself sends %1.").arg(qs(project().sent().mapping.name));
        return (parts << qs(framingNote(framing))).join(' ');
    }

    void showProbe() {
        const auto at = m_sent->probe();
        if (!at || !m_sent->preview() || !m_seen->preview() ||
            m_sent->preview()->picture.width != m_seen->preview()->picture.width)
            return m_probe->setText("Zoom with the wheel; click a pixel to compare its codes.");
        const auto codes = [&](const ImageView* view) {
            return codesText(view->preview()->picture.at(at->x(), at->y()));
        };
        m_probe->setText(
            QString("x %1, y %2:  sent %3;  seen %4").arg(at->x()).arg(at->y()).arg(codes(m_sent), codes(m_seen)));
    }

    Segments* m_modes;
    QStackedWidget* m_stack;
    PictureRow* m_both;
    ImageView* m_sent;
    ImageView* m_seen;
    QLabel* m_outcome;
    QLabel* m_probe;
    FaultList* m_faults;
    QLabel* m_faultsTitle = nullptr;
    FaultGallery* m_gallery;
    QLabel* m_pickerTitle = nullptr;
    QLabel* m_unmodelled = nullptr;
    QWidget* m_picker = nullptr;
    PhotoView* m_photo;
    DiagnosisView* m_diagnosis;
    JobSlot m_job;
};

} // namespace

Page* makeFaultsPage(Workbench& bench) {
    return new FaultsPage(bench);
}

} // namespace pb::ui
