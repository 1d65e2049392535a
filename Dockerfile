FROM python:3.11-slim-bookworm

# The base image has no bytecode for the standard library, and a read-only root cannot keep any.
RUN apt-get update \
    && apt-get install -y --no-install-recommends ngspice \
    && rm -rf /var/lib/apt/lists/* \
    && stdlib=$(python -c "import os; print(os.path.dirname(os.__file__))") \
    && python -m compileall -q -x "/(site-packages|tests?)/" "$stdlib" \
    && groupadd --gid 10001 swipt \
    && useradd --create-home --uid 10001 --gid swipt swipt \
    && install -d -o swipt -g swipt -m 750 /run/swiptlab /var/cache/swiptlab

WORKDIR /src
COPY requirements/runtime.txt requirements/
RUN pip install --no-cache-dir --require-hashes -r requirements/runtime.txt

WORKDIR /home/swipt
ENV MPLCONFIGDIR=/home/swipt/.cache/matplotlib
EXPOSE 8000
CMD ["swipt", "api", "--host", "0.0.0.0"]

COPY . /src
# Numba notices changes only in a kernel's own file, so each build gets a cache folder of its own.
RUN pip install --no-cache-dir --no-deps /src \
    && cache=$(mktemp -d /var/cache/swiptlab/XXXXXXXXXXXX) \
    && chown swipt:swipt "$cache" \
    && ln -s "$cache" /home/swipt/.cache
USER swipt
