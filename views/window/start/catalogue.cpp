#include "views/window/start/catalogue.hpp"

#include "core/lessons/lesson.hpp"
#include "core/lessons/twins.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "views/base/text.hpp"

#include <QObject>

#include <algorithm>
#include <set>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

// Someone may add their whole home folder.
constexpr size_t mostModels = 200;
constexpr int mostEntries = 20'000;
constexpr int deepestFolder = 3;

struct Found {
    Listing listing;
    fs::path identity;
    std::vector<Twin> twins;
};

fs::path identityOf(const fs::path& file) {
    std::error_code error;
    const fs::path found = fs::canonical(file, error);
    return error ? file : found;
}

// Any TOML file in the folder itself, which is where Save As puts them, and each `model.toml` below it.
std::vector<fs::path> modelFilesIn(const fs::path& folder, QString& remark) {
    std::vector<fs::path> files;
    std::error_code error;
    using enum fs::directory_options;
    fs::recursive_directory_iterator entry(folder, skip_permission_denied | follow_directory_symlink, error);
    for (int seen = 0; !error && entry != fs::end(entry); entry.increment(error)) {
        if (++seen > mostEntries || files.size() == mostModels) {
            remark = QObject::tr("too large: only part is listed");
            break;
        }
        const fs::path& path = entry->path();
        const bool isHidden = path.filename().string().starts_with('.');
        if (isHidden || entry.depth() >= deepestFolder) {
            entry.disable_recursion_pending();
        }
        const bool isModel = entry.depth() == 0 ? path.extension() == ".toml" : path.filename() == "model.toml";
        if (std::error_code ignored; isModel && !isHidden && entry->is_regular_file(ignored)) {
            files.push_back(path);
        }
    }
    if (error) {
        remark = toQt(error.message());
    } else if (files.empty() && remark.isEmpty()) {
        remark = QObject::tr("holds no models");
    }
    std::ranges::sort(files);
    return files;
}

Found readListing(const fs::path& file, const QString& folder) {
    const fs::path name = file.filename() == "model.toml" ? file.parent_path().filename() : file.stem();
    Found found{{.file = file, .name = toQt(name.string()), .folder = folder}, identityOf(file)};
    Listing& listing = found.listing;
    try {
        const Model model = readModel(file);
        listing.name = model.name.empty() ? listing.name : toQt(model.name).simplified();
        listing.description = toQt(model.description).simplified();
        listing.topic = toQt(model.topic).simplified();
        listing.spikes = algorithmSpikes(model.algorithm);
        for (const LayerSpec& layer : model.layers) {
            listing.units += layer.shape.size();
        }
        if (!model.twin.empty()) {
            twinFileOf(model); // a missing one is a fault
            found.twins = twinsOf(model);
        }
        if (const std::optional<Lesson> lesson = lessonOf(model)) {
            listing.lesson = toQt(lesson->title);
        }
    } catch (const std::exception& error) {
        listing.fault = toQt(error.what());
    }
    return found;
}

bool comesFirst(const Found& left, const Found& right) {
    const auto keyOf = [](const Listing& listing) {
        const qsizetype place = courseTopics().indexOf(listing.topic);
        return std::tuple(listing.topic.isEmpty(), place < 0 ? courseTopics().size() : place,
                          listing.topic.toLower(), listing.topic, listing.folder.isEmpty(),
                          listing.lesson.isEmpty(), listing.units, listing.name);
    };
    return keyOf(left.listing) < keyOf(right.listing);
}

} // namespace

const QStringList& courseTopics() {
    static const QStringList topics{"Neurons", "Networks", "Learning", "Memory", "Reward and control"};
    return topics;
}

Catalogue readCatalogue(const QStringList& folders, const std::stop_token& stop) {
    Catalogue catalogue;
    std::vector<Found> all;
    std::set<fs::path> seen;
    const auto add = [&](const fs::path& file, const QString& folder) {
        if (!stop.stop_requested() && seen.insert(identityOf(file)).second) {
            all.push_back(readListing(file, folder));
        }
    };
    for (const BundledModel& model : bundledModels()) {
        add(model.file, {});
    }
    for (const QString& folder : folders) {
        for (const fs::path& file : modelFilesIn(toPath(folder), catalogue.remarks[folder])) {
            add(file, folder);
        }
    }
    std::ranges::stable_sort(all, comesFirst);

    // A twin with no topic shares its model's card, which the sorting has put before it.
    std::map<fs::path, size_t> cardsByTwin;
    for (const Found& found : all) {
        const Listing& listing = found.listing;
        const auto card = cardsByTwin.find(found.identity);
        if (card != cardsByTwin.end() && listing.topic.isEmpty() && listing.fault.isEmpty()) {
            Listing& shared = catalogue.listings[card->second];
            shared.twins.emplace(listing.name, listing.file);
            shared.hasBothCodes |= shared.spikes != listing.spikes;
        } else {
            for (const Twin& twin : found.twins) {
                cardsByTwin.emplace(identityOf(twin.file), catalogue.listings.size());
            }
            catalogue.listings.push_back(listing);
        }
    }
    return catalogue;
}

} // namespace axon::views
