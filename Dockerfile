FROM python:3.11-slim-bookworm AS build
RUN python -m venv /opt/fishmon
WORKDIR /source
# The dependencies come first, so that a change to the code does not install them again.
COPY requirements.txt .
RUN /opt/fishmon/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY fishmon fishmon
COPY surveys surveys
COPY assessments assessments
COPY templates templates
RUN /opt/fishmon/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home fishmon \
    && install -d -o fishmon -g fishmon -m 700 /data
COPY --from=build /opt/fishmon /opt/fishmon
ENV PATH=/opt/fishmon/bin:$PATH FISHMON_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/fishmon
VOLUME /data
EXPOSE 8000
CMD ["sh", "-c", "fishmon migrate && exec fishmon serve --host 0.0.0.0 --port 8000"]
