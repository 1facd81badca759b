"""A phone in front of an LCD. It shares no code or figures with the camera of the unit tests."""

import dataclasses

import numpy as np
from PIL import Image
from scipy import ndimage

F = np.float32
BAYER = ((0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 2))  # row, column, colour
STORED_TURN = {1: 0, 3: 2, 6: 1, 8: 3}  # EXIF orientation: quarter turns to the left, which a viewer undoes
EXIF_ORIENTATION = 0x0112


@dataclasses.dataclass
class Shot:
    megapixels: float
    aspect: float
    fill: float  # of the frame's width or height, whichever the glass meets first
    yaw: float  # degrees, like pitch and roll
    pitch: float
    roll: float
    focal: float  # in frame widths
    distortion: float  # at the corners; positive is barrel
    blur: float  # sigma of lens and photosite, in sensor pixels
    gamma: float
    contrast: float
    off_axis: float  # how fast the panel dims with the viewing angle
    bezel: float  # luminance, like room and glare, with the panel's white as 1
    room: float
    glare: float
    vignetting: float
    stops: float  # over what the meter asks for
    electrons: float  # in a full photosite
    saturation: float
    s_curve: float
    local_tone: float
    denoising: float
    sharpening: float
    quality: int  # 0 is PNG
    orientation: int
    upside_down: bool
    seed: int


def draw_shot(seed: int) -> Shot:
    rng = np.random.default_rng([seed, 1])
    u = rng.uniform
    return Shot(
        megapixels=float(rng.choice([2, 3, 5, 8, 12], p=[.46, .3, .15, .04, .05])),
        aspect=float(rng.choice([4 / 3, 16 / 9], p=[.8, .2])), fill=u(.6, .92),
        yaw=u(-18, 18), pitch=u(-15, 15), roll=u(-7, 7), focal=u(.72, 1.4), distortion=u(-.015, .03), blur=u(.6, 1.4),
        gamma=u(1.9, 2.6), contrast=u(300, 2000), off_axis=u(.5, 2.5), bezel=10 ** u(-2.4, -.7), room=10 ** u(-2, -.3),
        glare=10 ** u(-2.5, -.9), vignetting=u(.05, .35), stops=u(-.7, .5), electrons=10 ** u(3, 3.8),
        saturation=u(.85, 1.25), s_curve=u(0, .5), local_tone=u(0, .25), denoising=u(.2, .9), sharpening=u(.2, 1.2),
        quality=0 if u() < .12 else int(u(75, 96)), orientation=int(rng.choice([1, 1, 3, 6, 8])),
        upside_down=bool(u() < .15), seed=seed)


def _clouds(rng, cells: int, shape, resample=Image.BICUBIC):
    """A random field of about unit variance."""
    coarse = Image.fromarray(rng.standard_normal((cells, cells), F))
    return np.asarray(coarse.resize(shape[::-1], resample))


def _pose(shot: Shot, rng, glass_size, frame_size):
    """The homography from the undistorted frame to the glass, both from their middles, and the camera's place."""
    yaw, pitch, roll = np.radians([shot.yaw, shot.pitch, shot.roll])
    c, s = np.cos, np.sin
    turn = (np.array([[c(roll), -s(roll), 0], [s(roll), c(roll), 0], [0, 0, 1]])
            @ np.array([[1, 0, 0], [0, c(pitch), -s(pitch)], [0, s(pitch), c(pitch)]])
            @ np.array([[c(yaw), 0, s(yaw)], [0, 1, 0], [-s(yaw), 0, c(yaw)]]))
    focal = shot.focal * frame_size[0]
    corners = np.array([[-1, -1, 1, 1], [-1, 1, -1, 1], [1, 1, 1, 1]]) * [[glass_size[0] / 2], [glass_size[1] / 2], [1]]
    aim = rng.uniform(-.04, .04, 2) * glass_size
    distance = focal * max(glass_size / frame_size) / shot.fill
    while True:
        place = np.array([*aim, distance])
        forward = np.diag([focal, focal, 1]) @ np.column_stack([turn[:, 0], turn[:, 1], place])
        seen = forward @ corners
        if (np.abs(seen[:2] / seen[2]).max(axis=1) < .475 * frame_size).all():
            return np.linalg.inv(forward).astype(F), (-turn.T @ place).astype(F)
        distance *= 1.02


def _grid(position, aperture: float, sigma: float):
    """Blurred slits at whole positions, with a mean of 1. Sampling this is what makes moiré."""
    wave = np.ones_like(position)
    for harmonic in (1, 2, 3):
        depth = 2 * np.sinc(harmonic * aperture) * np.exp(-2 * (np.pi * harmonic * sigma) ** 2)
        if abs(depth) > 1e-3:
            wave += F(depth) * np.cos(F(2 * np.pi * harmonic) * (position - np.floor(position)))
    return wave


def _mosaic(codes, bits: int, shot: Shot, rng):
    """The light on the four kinds of photosite, and which of them look at the glass."""
    height, width = codes.shape[:2]
    rows = int((shot.megapixels * 1e6 / shot.aspect) ** .5 / 2)
    shape = rows, int(rows * shot.aspect)
    frame_size = 2 * np.array(shape[::-1])
    to_glass, eye = _pose(shot, rng, np.array([width, height]), frame_size)
    sigma = shot.blur * abs(eye[2]) / (shot.focal * frame_size[0])
    emitted = []
    for colour in range(3):
        curve = np.linspace(0, 1, 1 << bits) ** (shot.gamma + rng.uniform(-.08, .08)) + 1 / shot.contrast
        # Bilinear sampling adds a variance of 1/6 by itself.
        emitted.append(ndimage.gaussian_filter(np.pad(curve.astype(F)[codes[..., colour]], 8),
                                               max(sigma ** 2 + .03 - 1 / 6, 0) ** .5, truncate=3))
    backlight = 1 + F(.04) * _clouds(rng, 5, shape)
    things = shot.room * np.exp(.6 * _clouds(rng, 9, shape, Image.NEAREST) + .25 * _clouds(rng, 90, shape))
    room_tint = rng.uniform(.8, 1.2) ** np.array([1, 0, -1], F)
    border, bezel_width = rng.uniform(.002, .01) * width, rng.uniform(.02, .06) * width
    lamp, lamp_size = rng.uniform(-.5, .5, 2) * (width, height), rng.uniform(.08, .35, 2) * width
    planes = []
    for row, column, colour in BAYER:
        u = (2 * np.arange(shape[1], dtype=F) + column - shape[1])[None, :]
        v = (2 * np.arange(shape[0], dtype=F) + row - shape[0])[:, None]
        radius2 = (u * u + v * v) / F(shape[0] ** 2 + shape[1] ** 2)
        bend = 1 + F(shot.distortion) * radius2 + F(3e-4 * (colour - 1))
        x, y, w = ((a * u + b * v) * bend + c for a, b, c in to_glass)
        x, y = x / w, y / w
        across, down = x + F((width - 1) / 2 - (colour - 1) / 3), y + F((height - 1) / 2)
        light = ndimage.map_coordinates(emitted[colour], [down + 8, across + 8], order=1)
        light *= _grid(across, .28, sigma) * _grid(down, .8, sigma) * backlight
        light *= (1 + ((x - eye[0]) ** 2 + (y - eye[1]) ** 2) / eye[2] ** 2) ** F(-shot.off_axis / 2)
        outside = np.maximum(np.abs(x) - width / 2, np.abs(y) - height / 2)
        mirrored = .1 + np.exp(-((x - lamp[0]) / lamp_size[0]) ** 2 - ((y - lamp[1]) / lamp_size[1]) ** 2)
        around = np.where(outside > bezel_width, things, np.where(outside > border, shot.bezel, shot.glare * mirrored))
        light += ndimage.gaussian_filter(around, shot.blur / 2) * room_tint[colour]
        planes.append((light + F(.01) * light.mean()) * (1 - F(shot.vignetting) * radius2))
    return np.array(planes, F), outside < 0


def _exposed(planes, on_glass, shot: Shot, rng):
    """The meter reads luma, weighs the glass most, and gives up to a stop to hold the highlights."""
    luma = ndimage.uniform_filter(.299 * planes[0] + .587 * planes[1] + .114 * planes[3], 5)
    gain = .2 / (.7 * luma[on_glass].mean() + .3 * luma.mean())
    gain = max(min(gain, 1 / np.percentile(luma[::4, ::4], 98)), gain / 2) * 2 ** shot.stops
    signal = np.maximum(planes * F(gain), 0)
    noise = np.sqrt(signal * F(shot.electrons) + 9) / F(shot.electrons)
    return np.clip(signal + noise * rng.standard_normal(signal.shape, F), 0, 1)


def _demosaiced(planes):
    full = np.zeros((3, 2 * planes.shape[1], 2 * planes.shape[2]), F)
    for plane, (row, column, colour) in zip(planes, BAYER):
        full[colour, row::2, column::2] = plane
    green = ndimage.convolve(full[1], np.array([[0, 1, 0], [1, 4, 1], [0, 1, 0]]) / 4, mode="mirror")
    for row, column, colour in BAYER[::3]:
        full[colour, row::2, column::2] -= green[row::2, column::2]
        full[colour] = green + ndimage.convolve(full[colour], np.outer([1, 2, 1], [1, 2, 1]) / 4, mode="mirror")
    full[1] = green
    return full


def _developed(linear, shot: Shot, rng) -> Image.Image:
    matrix = shot.saturation * np.eye(3) + (1 - shot.saturation) * np.array([.25, .6, .15])
    matrix += rng.normal(0, .025, (3, 3))
    matrix *= (rng.uniform(.85, 1.18, 3) ** [1, 0, 1] / matrix.sum(axis=1))[:, None]
    level = np.linspace(0, 1, 4096)
    level = np.where(level < .0031308, 12.92 * level, 1.055 * level ** (1 / 2.4) - .055)
    tone = (255 * (level + shot.s_curve * (level * level * (3 - 2 * level) - level)) + .5).astype(np.uint8)
    mixed = np.einsum("ij,jyx->iyx", (4095 * matrix).astype(F), linear)
    toned = tone[np.clip(mixed, 0, 4095).astype(np.uint16)]
    luma, *chroma = Image.merge("RGB", [Image.fromarray(plane) for plane in toned]).convert("YCbCr").split()
    chroma = [plane.reduce(2 + round(2 * shot.denoising)).resize(plane.size, Image.BILINEAR) for plane in chroma]
    regional = np.asarray(luma.reduce(luma.width // 12).resize(luma.size, Image.BICUBIC), F)
    y = np.asarray(luma, F)
    detail = y - ndimage.uniform_filter(y, 3)
    y -= F(shot.denoising) * detail / (1 + (detail / 6) ** 2)
    y += F(shot.sharpening) * (y - ndimage.gaussian_filter(y, 1.3, truncate=2.5))
    y *= ((regional.mean() + 30) / (regional + 30)) ** F(shot.local_tone)
    return Image.merge("YCbCr", [Image.fromarray(np.clip(y + .5, 0, 255).astype(np.uint8)), *chroma]).convert("RGB")


def photograph(codes: np.ndarray, bits: int, shot: Shot, stem: str) -> str:
    """Photographs a glass of rows × columns × RGB codes, and returns the name of the file."""
    rng = np.random.default_rng([shot.seed, 2])
    photo = _developed(_demosaiced(_exposed(*_mosaic(codes, bits, shot, rng), shot, rng)), shot, rng)
    orientation = shot.orientation if shot.quality else 1
    photo = photo.rotate(90 * STORED_TURN[orientation] + 180 * shot.upside_down, expand=True)
    if not shot.quality:
        photo.save(f"{stem}.png", compress_level=1)
        return f"{stem}.png"
    exif = Image.Exif()
    exif[EXIF_ORIENTATION] = orientation
    photo.save(f"{stem}.jpg", quality=shot.quality, subsampling="4:2:0", exif=exif)
    return f"{stem}.jpg"
