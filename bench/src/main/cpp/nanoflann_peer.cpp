// Times nanoflann for the benchmark, which keeps this process alive. Each line of input is a number of neighbors, a
// dimension of 2 or 3, and a file of native doubles: each point's coordinates and then a weight, which is ignored. The
// first half of the points are the sites, and the rest the queries. With 0 neighbors it times the building, and
// otherwise the queries. Each line of output gives the seconds taken and a sum of the answers.
#include <chrono>
#include <fstream>
#include <iostream>
#include <nanoflann.hpp>
#include <string>
#include <vector>

template <int dimension>
struct Cloud {
    std::vector<double> coordinates;

    size_t kdtree_get_point_count() const { return coordinates.size() / dimension / 2; }
    double kdtree_get_pt(size_t point, size_t axis) const { return coordinates[dimension * point + axis]; }
    template <class Box>
    bool kdtree_get_bbox(Box&) const { return false; }
};

template <int dimension>
void report(size_t k, const std::string& path) {
    using Points = Cloud<dimension>;
    using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Points>, Points, dimension>;
    Points cloud;
    std::ifstream file(path, std::ios::binary);
    for (double point[dimension + 1]; file.read(reinterpret_cast<char*>(point), sizeof point);) {
        cloud.coordinates.insert(cloud.coordinates.end(), point, point + dimension);
    }
    const size_t count = cloud.kdtree_get_point_count();
    auto start = std::chrono::steady_clock::now();
    const Tree tree(dimension, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(10));
    size_t sum = count;
    if (k > 0) {
        std::vector<uint32_t> sites(k);
        std::vector<double> squares(k);
        start = std::chrono::steady_clock::now();
        for (size_t query = count; query < 2 * count; query++) {
            tree.knnSearch(&cloud.coordinates[dimension * query], k, sites.data(), squares.data());
            sum += sites[0];
        }
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << sum;
}

int main() {
    size_t k;
    int dimension;
    std::string path;
    while (std::cin >> k >> dimension >> std::ws && std::getline(std::cin, path)) {
        dimension == 2 ? report<2>(k, path) : report<3>(k, path);
        std::cout << std::endl;
    }
}
