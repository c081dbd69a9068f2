#pragma once

#include "core/model/model.hpp"

#include <QImage>

#include <stop_token>

namespace axon::views {

// What a card's picture is drawn from: the author's own picture, or else the network at work.
struct Thumbnail {
    QImage picture;
    Model model;
    std::vector<std::vector<float>> activity; // by layer and unit, from 0 to 1; none for a large network
    std::vector<float> trace;                 // of a lone neuron's potential, likewise
    QString fault;                            // why the network cannot be built
};

// Runs a small network for a few trials, so call it off the window's thread.
Thumbnail makeThumbnail(const std::filesystem::path& file, const std::stop_token& stop = {});

} // namespace axon::views
