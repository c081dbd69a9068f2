#include "views/window/recovery/offer_dialog.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/window/recovery/autosave_folder.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QListWidget>
#include <QLocale>
#include <QPushButton>

#include <algorithm>
#include <utility>

namespace axon::views {

Offer describe(std::shared_ptr<AutosaveFolder> autosave) {
    const QFileInfo edits(toQt(autosave->editsFile().string()));
    const QFileInfo training(toQt(autosave->trainingFile().string()));
    Offer offer{.time = training.exists() ? std::max(edits.lastModified(), training.lastModified())
                                          : edits.lastModified(),
                .title = QObject::tr("Unknown model")};
    QStringList parts;
    try {
        const WorkingCopy workingCopy = autosave->readEdits();
        offer.title = toQt(workingCopy.name);
        if (workingCopy.isModified) {
            parts << QObject::tr("Unsaved changes.");
        }
        if (!workingCopy.extras.request.controls.empty()) {
            parts << QObject::tr("Settings of controls.");
        }
        if (training.exists()) {
            const CheckpointContents saved = readCheckpointContents(autosave->trainingFile());
            if (saved.runs && saved.runs->current != 0) {
                parts << QObject::tr("Training as far as epoch %1.").arg(saved.epoch);
            } else if (saved.runs && !saved.runs->runs.empty()) {
                parts << QObject::tr("The logs of earlier runs.");
            }
        }
    } catch (const InputError& error) {
        parts << QObject::tr("Cannot read %1: %2.")
                     .arg(QFileInfo(toQt(error.place().file)).fileName(), toQt(error.cause()));
    }
    offer.detail = parts.isEmpty() ? QObject::tr("The start of training.") : parts.join(' ');
    offer.autosave = std::move(autosave);
    return offer;
}

OfferDialog::OfferDialog(std::vector<Offer> offers,
                         const std::function<void(std::shared_ptr<AutosaveFolder>)>& restore, QWidget* window)
    : QDialog(window), offers_(std::move(offers)), list_(new QListWidget(this)) {
    setObjectName("recoveryOffer");
    setWindowTitle(tr("Recover Work"));
    setAttribute(Qt::WA_DeleteOnClose);
    QLabel* news = plainLabel(this);
    news->setWordWrap(true);
    const bool hasCrashed =
        std::ranges::any_of(offers_, [](const Offer& one) { return !one.autosave->isClosed(); });
    news->setText(hasCrashed ? tr("Axon Workbench did not close normally. It had saved this work:")
                             : tr("This training was kept when its model was closed:"));
    list_->setAccessibleName(tr("Work that can be restored"));
    list_->setWordWrap(true);
    list_->setSpacing(3);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    std::ranges::sort(offers_, [](const Offer& one, const Offer& other) { return one.time > other.time; });
    for (const Offer& offer : offers_) {
        list_->addItem(
            QString("%1   ·   %2\n%3")
                .arg(offer.title, QLocale().toString(offer.time, QLocale::ShortFormat), offer.detail));
    }
    list_->setCurrentRow(0);

    auto* buttons = new QDialogButtonBox(this);
    const auto add = [&](const QString& name, const QString& text, QDialogButtonBox::ButtonRole role,
                         const QString& tip) {
        QPushButton* button = buttons->addButton(text, role);
        button->setObjectName(name);
        button->setToolTip(tip);
        return button;
    };
    add("restoreWork", tr("&Restore"), QDialogButtonBox::AcceptRole,
        tr("Open it in place of the present model"))
        ->setDefault(true);
    connect(add("discardWork", tr("&Discard"), QDialogButtonBox::DestructiveRole, tr("Delete it for good")),
            &QPushButton::clicked, this, &OfferDialog::discardChosen);
    add("keepWork", tr("&Later"), QDialogButtonBox::RejectRole,
        tr("Keep it for the next start, or for File ▸ Recover Work"));
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(this, &QDialog::finished, this, [this, restore](int answer) {
        const std::vector<Offer> held = std::exchange(offers_, {}); // other windows may now offer the rest
        if (answer == Accepted && !held.empty()) {
            restore(held[std::max(list_->currentRow(), 0)].autosave);
        }
    });

    makeColumn(this, {news, {list_, 1}, buttons});
    constexpr int mostInView = 5;
    const int line = fontMetrics().height();
    resize(30 * line, (9 + 3 * std::min(list_->count(), mostInView)) * line);
}

void OfferDialog::discardChosen() {
    const int row = std::max(list_->currentRow(), 0);
    offers_.at(row).autosave->discard();
    offers_.erase(offers_.begin() + row);
    delete list_->takeItem(row);
    if (offers_.empty()) {
        reject();
    }
}

} // namespace axon::views
