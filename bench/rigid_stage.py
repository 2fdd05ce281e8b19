"""Open3D's RANSAC on FPFH features, and then ICP, with the defaults of SlicerMorph's ALPACA.

Takes pairs of files that hold x, y, z as doubles. Prints, for each pair, the CPU seconds and the 4 x 4 pose.
"""

import json
import sys
import time

import numpy as np
import open3d

registration = open3d.pipelines.registration
Within = open3d.geometry.KDTreeSearchParamHybrid
VOXELS_ACROSS = 55


def span(points):
    return np.linalg.norm(np.ptp(points, axis=0))


def described(points, voxel):
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points)).voxel_down_sample(voxel)
    cloud.estimate_normals(Within(2 * voxel, 30))
    return cloud, registration.compute_fpfh_feature(cloud, Within(5 * voxel, 100))


def pose_of(moving, fixed):
    factor, voxel = span(fixed) / span(moving), span(fixed) / VOXELS_ACROSS
    (a, looks_of_a), (b, looks_of_b) = described(factor * moving, voxel), described(fixed, voxel)
    reach = 1.5 * voxel
    rough = registration.registration_ransac_based_on_feature_matching(
        a,
        b,
        looks_of_a,
        looks_of_b,
        mutual_filter=True,
        max_correspondence_distance=reach,
        ransac_n=3,
        checkers=[
            registration.CorrespondenceCheckerBasedOnEdgeLength(0.9),
            registration.CorrespondenceCheckerBasedOnDistance(reach),
        ],
        criteria=registration.RANSACConvergenceCriteria(4_000_000, 0.999),
    )
    to_plane = registration.TransformationEstimationPointToPlane()
    close = registration.registration_icp(a, b, 0.4 * voxel, rough.transformation, to_plane)
    return close.transformation @ np.diag([factor, factor, factor, 1])


open3d.utility.set_verbosity_level(open3d.utility.VerbosityLevel.Error)
open3d.utility.random.seed(1)
results = []
for paths in zip(sys.argv[1::2], sys.argv[2::2]):
    clouds = [np.fromfile(path).reshape(-1, 3) for path in paths]
    start = time.process_time()
    pose = pose_of(*clouds)
    results.append({"seconds": time.process_time() - start, "pose": pose.ravel().tolist()})
print(json.dumps(results))
