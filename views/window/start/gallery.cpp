#include "views/window/start/gallery.hpp"

#include "views/base/text.hpp"
#include "views/window/start/model_card.hpp"
#include "views/window/start/thumbnail.hpp"

#include <QKeyEvent>
#include <QLabel>

#include <algorithm>

namespace axon::views {
namespace {

constexpr int gap = 12;
constexpr int leastCardWidthInLines = 14;

} // namespace

Gallery::Gallery(QWidget* parent)
    : QScrollArea(parent), sheet_(new QWidget), nothing_(plainLabel(sheet_, "noModels")) {
    setObjectName("gallery");
    setAccessibleName(tr("Models"));
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // the cards' height follows their width
    setWidget(sheet_);
    nothing_->setAlignment(Qt::AlignCenter);
}

void Gallery::scan(const QStringList& folders) {
    job_.launch([this, folders](const BackgroundJob::Context& job) {
        const Catalogue catalogue = readCatalogue(folders, job.stop);
        job.deliver([this, catalogue] { list(catalogue); });
        for (int card = 0; card < std::ssize(catalogue.listings) && !job.stop.stop_requested(); ++card) {
            auto thumbnail =
                std::make_shared<const Thumbnail>(makeThumbnail(catalogue.listings[card].file, job.stop));
            job.deliver([this, card, thumbnail] { cards_[card]->setThumbnail(thumbnail); });
        }
        return BackgroundJob::Finish();
    });
}

void Gallery::list(const Catalogue& catalogue) {
    if (catalogue.listings != listings_) {
        listings_ = catalogue.listings;
        qDeleteAll(std::exchange(cards_, {}));
        for (const Section& section : std::exchange(sections_, {})) {
            delete section.heading;
        }
        for (const Listing& listing : listings_) {
            if (cards_.isEmpty() || cards_.last()->listing().topic != listing.topic) {
                sections_.push_back({plainLabel(sheet_, "topic")});
                sections_.back().heading->setText(listing.topic.isEmpty() ? tr("More models") : listing.topic);
            }
            auto* card = new ModelCard(listing, sheet_);
            connect(card, &ModelCard::clicked, this, [this, card] {
                const Listing& own = card->listing();
                const auto meant = std::ranges::find_if(own.twins, [this](const auto& twin) {
                    return words_.contains(twin.first, Qt::CaseInsensitive);
                });
                emit chosen(meant == own.twins.end() ? own.file : meant->second);
            });
            sections_.back().cards << card;
            cards_ << card;
        }
        arrange();
    }
    emit listed(catalogue);
}

void Gallery::filter(const QString& words) {
    words_ = words.simplified().split(' ', Qt::SkipEmptyParts);
    arrange();
    ensureVisible(0, 0);
}

QList<ModelCard*> Gallery::cards() const {
    QList<ModelCard*> shown = cards_;
    shown.removeIf([](const ModelCard* card) { return card->isHidden(); });
    return shown;
}

void Gallery::goTo(ModelCard& card) {
    card.setFocus(Qt::TabFocusReason);
    ensureVisible(0, card.geometry().center().y(), 0, card.height() / 2 + 3 * fontMetrics().height());
}

void Gallery::arrange() {
    const int line = fontMetrics().height();
    const int room = viewport()->width() - gap;
    const int columns = std::max(1, room / (leastCardWidthInLines * line + gap));
    const int width = std::max(gap, room / columns - gap);
    QFont large = font();
    large.setPixelSize(fontInfo().pixelSize() * 4 / 3);
    large.setBold(true);
    int top = 0;
    for (const Section& section : sections_) {
        int count = 0;
        const int first = top + 5 * line / 2;
        for (ModelCard* card : section.cards) {
            card->setVisible(card->matches(words_));
            if (!card->isHidden()) {
                const int height = card->heightForWidth(width);
                card->setGeometry(gap + count % columns * (width + gap),
                                  first + count / columns * (height + gap), width, height);
                top = card->geometry().bottom();
                ++count;
            }
        }
        section.heading->setFont(large);
        section.heading->setGeometry(gap + 1, first - 2 * line, room - gap, 2 * line);
        section.heading->setVisible(count > 0);
    }
    nothing_->setText(words_.isEmpty() ? QString() : tr("No model has all of these words."));
    nothing_->setGeometry(0, 0, room, 6 * line);
    nothing_->setVisible(top == 0);
    sheet_->resize(viewport()->width(), std::max(top + gap, nothing_->height()));
}

bool Gallery::event(QEvent* event) {
    const bool result = QScrollArea::event(event);
    // Later, when the cards have the new font too.
    if (event->type() == QEvent::FontChange) {
        QMetaObject::invokeMethod(this, &Gallery::arrange, Qt::QueuedConnection);
    }
    return result;
}

void Gallery::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    arrange();
}

void Gallery::keyPressEvent(QKeyEvent* event) {
    const QList<ModelCard*> shown = cards();
    const qsizetype at = shown.indexOf(qobject_cast<ModelCard*>(focusWidget()));
    const auto is = [&](Qt::Key key) { return event->key() == key ? 1 : 0; };
    const int across = is(Qt::Key_Right) - is(Qt::Key_Left) +
                       static_cast<int>(shown.size()) * (is(Qt::Key_End) - is(Qt::Key_Home));
    const int down = is(Qt::Key_Down) - is(Qt::Key_Up);
    if (at < 0 || (across == 0 && down == 0)) {
        QScrollArea::keyPressEvent(event);
        return;
    }
    ModelCard* next = shown[std::clamp<qsizetype>(at + across, 0, shown.size() - 1)];
    std::optional<std::pair<int, int>> nearest;
    for (ModelCard* card : shown) {
        const QPoint away = card->pos() - shown[at]->pos();
        const std::pair distance(away.y() * down, std::abs(away.x()));
        if (distance.first > 0 && (!nearest || distance < *nearest)) {
            nearest = distance;
            next = card;
        }
    }
    goTo(*next);
}

} // namespace axon::views
