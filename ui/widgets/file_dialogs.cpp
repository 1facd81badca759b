#include "ui/widgets/file_dialogs.hpp"

#include <QDialog>
#include <QDir>
#include <QFileDialog>
#include <QFileInfo>
#include <QObject>
#include <QSettings>

namespace pb::ui {
namespace {

QString runFileDialog(QFileDialog& dialog) {
    QSettings settings;
    if (const QString folder = settings.value("folder").toString();
        !folder.isEmpty() && dialog.acceptMode() == QFileDialog::AcceptOpen)
        dialog.setDirectory(folder);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString file = dialog.selectedFiles().value(0);
    settings.setValue("folder", QFileInfo(file).absolutePath());
    return file;
}

} // namespace

QString askToOpen(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QStringList askToOpenMany(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    return runFileDialog(dialog).isEmpty() ? QStringList() : dialog.selectedFiles();
}

QString askToSave(QWidget* parent, const QString& title, const QString& name, const QString& filter) {
    QFileDialog dialog(parent, title, QDir(QSettings().value("folder", QDir::currentPath()).toString()).filePath(name),
                       filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(name).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).remove(')').trimmed());
    });
    return runFileDialog(dialog);
}

QString askForFolder(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return runFileDialog(dialog);
}

bool isImageName(const QString& file) {
    return QStringList{"png", "bmp", "jpg", "jpeg"}.contains(QFileInfo(file).suffix().toLower());
}

QString askForImage(QWidget* parent, const QString& title) {
    return askToOpen(parent, title, "Images (*.png *.bmp *.jpg *.jpeg);;All files (*)");
}

} // namespace pb::ui
