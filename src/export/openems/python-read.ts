/** The part of the exported script that runs the simulation, and turns its probes into a `JobResult`. */
export const PYTHON_READ = String.raw`def spectrum(folder, probe, frequencies, share):
    """The first share of a probe's record, faded out: a guide rings at its cutoff for ever."""
    time, value = np.loadtxt(os.path.join(folder, probe), comments='%', usecols=(0, 1)).T
    left = np.clip((share - time / time[-1]) / (0.35 * share), 0, 1)
    faded = value * np.sin(np.pi / 2 * left) ** 2
    return 2 * (time[1] - time[0]) * np.exp(-2e9j * np.pi * np.outer(frequencies, time)) @ faded


def line_of(port, volts, amps, frequencies):
    """The phase constant and impedance that a port's line has on this mesh, fitted over all frequencies."""
    k = 2 * np.pi * frequencies / LIGHT
    spacing, cell = abs(port['probeX'][1] - port['probeX'][0]), port['cell']
    weight = np.abs(volts[1]) ** 2
    turn = np.real((volts[0] + volts[2]) * np.conj(volts[1])) / (2 * weight)
    seen = np.arccos(np.clip(turn, -1, 1)) / spacing
    if port['kind'] == 'guide':
        filled = port['permittivity'] * k**2
        cutoff = np.average(filled - (2 / cell * np.sin(seen * cell / 2)) ** 2, weights=weight)
        beta = 2 / cell * np.arcsin(cell / 2 * np.sqrt(np.maximum(filled - cutoff, 1e-9)))
        shape = np.cos(np.pi * (port['probeY'] - port['y']) / port['width']) ** 2
        aspect = 2 * (port['z'][1] - port['z'][0]) / port['width']
        return beta, shape * aspect * ETA * k * cell / np.sin(beta * cell)
    beta = k * np.average(seen / k, weights=weight)
    inward, outward = split(port, volts, beta)
    turned = np.exp(-1j * beta * port['inward'] * (port['loop']['x'] - port['x']))
    drop, current = inward * turned - outward / turned, amps / port['loop']['share']
    return beta, np.full(len(k), abs(np.vdot(current, drop) / np.vdot(current, current)))


def split(port, volts, beta):
    """The voltages of the inward and the outward wave at the port's plane."""
    along = port['inward'] * (np.array(port['probeX']) - port['x'])
    turned = np.exp(-1j * np.outer(beta, along))
    basis = np.stack([turned, 1 / turned], axis=2)
    return (np.linalg.pinv(basis) @ volts.T[:, :, None])[:, :, 0].T


def waves(model, folders, frequencies, share=1.0):
    """Inward and outward power waves as [frequency, port, drive], and each port's line."""
    frequencies = np.array(frequencies)
    everywhere = np.concatenate([model['frequencies'], frequencies])
    inward, outward, lines = [], [], []
    for number, port in enumerate(model['ports']):
        volts = [np.array([spectrum(folder, 'v%d_%d' % (number, index), everywhere, share) for index in range(3)])
                 for folder in folders]
        amps = port['kind'] == 'microstrip' and np.concatenate(
            [spectrum(folder, 'i%d' % number, everywhere, share) for folder in folders])
        fitted = line_of(port, np.hstack(volts), amps, np.tile(everywhere, len(folders)))
        beta, impedance = (each[-len(frequencies):] for each in fitted)
        pairs = np.array([split(port, each[:, -len(frequencies):], beta) for each in volts]) / np.sqrt(impedance)
        inward.append(pairs[:, 0].T)
        outward.append(pairs[:, 1].T)
        lines.append({'phaseConstant': beta.tolist(), 'impedance': impedance.tolist()})
    return np.stack(inward, axis=1), np.stack(outward, axis=1), lines


def per_drive(model, response, inward):
    """A response for a unit wave into each driven port. This also undoes what the absorbers reflect into them."""
    return response @ np.linalg.inv(inward[:, model['drives'], :])


def reciprocal(model, columns):
    """Voltage times current gives a microstrip's power only to a few percent. Reciprocity supplies the rest."""
    if [port['kind'] for port in model['ports']] != ['microstrip', 'guide'] or model['drives'] != [0, 1]:
        return columns
    forward, back = np.abs(columns[:, 1, 0]), np.abs(columns[:, 0, 1])
    factor = np.sqrt(np.median(back / forward))
    return columns * np.array([[1, 1 / factor], [factor, 1]])


def far_field(model, folders, boxes):
    """The field along the slots' polarisation, scaled so that its square is the realised gain."""
    far = model['farField']
    angles, frequencies = np.array(far['angles'], dtype=float), [f * 1e9 for f in far['frequencies']]
    fields = []
    for folder, box in zip(folders, boxes):
        seen = box.CalcNF2FF(folder, frequencies, angles, [90.0, 0.0], center=[1e-3 * at for at in far['centre']])
        fields.append([np.concatenate([theta[:, 0], phi[:, 1]]) for theta, phi in zip(seen.E_theta, seen.E_phi)])
    inward = waves(model, folders, far['frequencies'])[0]
    scaled = per_drive(model, np.stack(fields, axis=2) * np.sqrt(4 * np.pi / ETA), inward).transpose(0, 2, 1)
    return {'across': pairs_of(scaled[:, :, :len(angles)]), 'along': pairs_of(scaled[:, :, len(angles):])}


def pairs_of(values):
    return np.round(np.stack([values.real, values.imag], axis=-1), 6).tolist()


def solve(model, work, threads):
    folders, boxes = [], []
    for count, drive in enumerate(model['drives']):
        print('Driving port %d (%d of %d)' % (drive + 1, count + 1, len(model['drives'])), flush=True)
        fdtd, _, box = build(model, drive)
        folders.append(os.path.join(work, 'port%d' % (drive + 1)))
        boxes.append(box)
        fdtd.Run(folders[-1], verbose=0, numThreads=threads)
    inward, outward, lines = waves(model, folders, model['frequencies'])
    columns = per_drive(model, outward, inward)
    sooner = waves(model, folders, model['frequencies'], 0.85)
    moved = np.abs(columns - per_drive(model, sooner[1], sooner[0])).max(axis=(1, 2))
    return {
        'columns': pairs_of(reciprocal(model, columns)),
        'lines': lines,
        'unsettled': float(np.interp(np.linspace(*model['band'], 21), model['frequencies'], moved).max()),
        'farField': model['farField'] and far_field(model, folders, boxes),
    }


def write_touchstone(path, model, result):
    count = len(model['ports'])
    with open(path, 'w') as file:
        file.write('! Solved by openEMS. Power waves, each port normalised to its own line.\n# GHz S RI R 50\n')
        for frequency, rows in zip(model['frequencies'], result['columns']):
            if count == 2:
                rows = [[rows[0][0], rows[1][0], rows[0][1], rows[1][1]]]
            lines = [' '.join('%.6f %.6f' % tuple(term) for term in row[at:at + 4])
                     for row in rows for at in range(0, len(row), 4)]
            file.write('%.9g %s\n' % (frequency, '\n  '.join(lines)))


def main():
    parser = argparse.ArgumentParser(description='Solves the model at the top of this file in openEMS.')
    parser.add_argument('--out', default=os.path.splitext(os.path.abspath(__file__))[0],
                        help='the results go to OUT.json and OUT.sNp')
    parser.add_argument('--threads', type=int, default=0, help='0 lets openEMS choose')
    parser.add_argument('--xml', action='store_true', help='only write OUT.xml, to look at in AppCSXCAD')
    options = parser.parse_args()
    out = os.path.abspath(options.out)
    if options.xml:
        fdtd, csx, _ = build(MODEL, MODEL['drives'][0])
        csx.Write2XML(out + '.xml')
        return
    with tempfile.TemporaryDirectory(prefix='openems-') as work:
        try:
            result = solve(MODEL, os.path.realpath(work), options.threads)
        finally:
            os.chdir(os.path.dirname(out))
    with open(out + '.json', 'w') as file:
        json.dump(result, file, allow_nan=False)
    if MODEL['drives'] == list(range(len(MODEL['ports']))):
        write_touchstone('%s.s%dp' % (out, len(MODEL['ports'])), MODEL, result)
    print('Wrote %s.json' % out)


if __name__ == '__main__':
    main()
`;
