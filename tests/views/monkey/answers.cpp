// How the monkey answers dialogs and menus.

#include "tests/views/monkey/monkey.hpp"

#include <QAbstractButton>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>

namespace axon::test {

// One that is not modal: it is either answered, or worked for a while.
bool Monkey::answerOpenDialog() {
    auto dialogs = window_.findChildren<QDialog*>();
    dialogs.removeIf([](const QDialog* dialog) { return !dialog->isVisible(); });
    if (dialogs.isEmpty()) {
        return false;
    }
    QDialog* dialog = oneOf(dialogs);
    if (visited_ == dialog || chance(40)) {
        answer(*dialog);
    } else {
        visited_ = dialog;
    }
    return true;
}

void Monkey::answer(QDialog& dialog) {
    const auto* box = dialog.findChild<QDialogButtonBox*>();
    auto buttons = box != nullptr ? box->buttons() : QList<QAbstractButton*>();
    buttons.removeIf([](const QWidget* button) { return !button->isVisible() || !button->isEnabled(); });
    if (buttons.isEmpty() || chance(10)) {
        note(dialog.windowTitle() + " is closed");
        dialog.close();
    } else {
        const QAbstractButton* button = oneOf(buttons);
        note(dialog.windowTitle() + ": " + button->text());
        hands::click({*button, button->rect().center()});
    }
}

// Mostly a file of the kind that is asked for, but also others.
void Monkey::chooseFile(QFileDialog& dialog) {
    if (chance(20)) {
        note(dialog.windowTitle() + " is cancelled");
        dialog.reject();
        return;
    }
    if (!dialog.nameFilters().isEmpty() && chance(50)) {
        dialog.selectNameFilter(oneOf(dialog.nameFilters()));
        Q_EMIT dialog.filterSelected(dialog.selectedNameFilter());
    }
    const QStringList patterns =
        dialog.selectedNameFilter().section('(', -1).remove(')').split(' ', Qt::SkipEmptyParts);
    QString file = pickFile(chance(80) ? patterns : QStringList());
    if (dialog.fileMode() == QFileDialog::Directory) {
        file = QFileInfo(file).path();
    } else if (dialog.acceptMode() == QFileDialog::AcceptSave) {
        file = folder_.filePath(QString("saved/file %1").arg(below(30))); // so the models stay fit to open
    }
    note(dialog.windowTitle() + ": " + folder_.relativeFilePath(file));
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(file);
    static_cast<QDialog&>(dialog).accept();
}

void Monkey::chooseFrom(QWidget& popup) {
    const auto* menu = qobject_cast<QMenu*>(&popup);
    if (chance(20) || (menu != nullptr && menu->isEmpty())) {
        note(describe(popup) + " is closed");
        popup.close();
    } else if (menu != nullptr) {
        QAction* action = oneOf(menu->actions());
        note(menu->title() + '/' + action->text());
        hands::click({popup, menu->actionGeometry(action).center()});
    } else {
        hands::click(aimAt(popup));
    }
}

} // namespace axon::test
