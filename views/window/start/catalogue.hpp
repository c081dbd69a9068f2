#pragma once

#include <QStringList>

#include <filesystem>
#include <map>
#include <stop_token>
#include <vector>

namespace axon::views {

// What a card says of a model.
struct Listing {
    std::filesystem::path file;
    QString name;
    QString description;
    QString topic;  // empty for none
    QString lesson; // its title; empty for none
    QString folder; // the added folder that holds it; empty for a bundled one
    QString fault;
    std::map<QString, std::filesystem::path> twins; // the models that share its card, by name
    bool hasBothCodes = false;                      // spikes and rates, with those
    bool spikes = false;
    size_t units = 0;

    bool operator==(const Listing&) const = default;
};

struct Catalogue {
    std::vector<Listing> listings;      // by topic, and in each with lessons and small networks first
    std::map<QString, QString> remarks; // on the added folders that gave no models, or not all
};

// The topics of the course, in its order.
const QStringList& courseTopics();

// Reads the bundled models and those in the folders. A faulty one is listed with its message.
Catalogue readCatalogue(const QStringList& folders, const std::stop_token& stop = {});

} // namespace axon::views
