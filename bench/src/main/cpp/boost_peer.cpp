// Times Boost.Polygon's segment Voronoi diagram for the benchmark, which keeps this process alive. Each line of input is
// a task and a dimension, which are ignored, and a file of native doubles: for each segment x and y of both ends, which
// are integers, and one more that is ignored. Each line of output gives the seconds taken and the number of edges.
#include <boost/polygon/polygon.hpp>
#include <boost/polygon/voronoi.hpp>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Point = boost::polygon::point_data<int>;
using Segment = boost::polygon::segment_data<int>;

int main() {
    std::string task, path;
    int dimension;
    while (std::cin >> task >> dimension >> path) {
        std::vector<Segment> segments;
        std::ifstream file(path, std::ios::binary);
        for (double ends[5]; file.read(reinterpret_cast<char*>(ends), sizeof ends);) {
            segments.emplace_back(Point(ends[0], ends[1]), Point(ends[2], ends[3]));
        }
        const auto start = std::chrono::steady_clock::now();
        boost::polygon::voronoi_diagram<double> diagram;
        boost::polygon::construct_voronoi(segments.begin(), segments.end(), &diagram);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        std::cout << taken.count() << ' ' << diagram.num_edges() << std::endl;
    }
}
